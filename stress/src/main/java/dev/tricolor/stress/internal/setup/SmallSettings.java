package dev.tricolor.stress.internal.setup;

import dev.tricolor.config.Setting;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.support.internal.text.Sizes;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Settings that make slow paths common, drawn wherever a collector has them. */
public final class SmallSettings {
  private static final int ATTEMPTS = 50;

  /** A sixty-fourth of the heap, where a fixed size would pause a larger heap at every object. */
  private static final String SLIVER = "sliver";

  private static final Map<String, List<String>> SMALL =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("compressed-refs", List.of("on", "off")),
              Map.entry("tlab-size", List.of("8", "64", "256")),
              Map.entry("sweep", List.of("lazy", "eager")),
              Map.entry("line-size", List.of("8", "16", "32")),
              Map.entry("headroom-percent", List.of("0", "10")),
              Map.entry("scan-ratio", List.of("1", "4")),
              Map.entry("reclaim-every", List.of(SLIVER, "1m")),
              Map.entry("copy-run", List.of("1", "3", "1024")),
              Map.entry("gc-threads", List.of("1", "2", "3")),
              Map.entry("concurrent-threads", List.of("0", "1", "2")),
              Map.entry("card-size", List.of("8", "32", "512")),
              Map.entry("barrier-page-size", List.of("8", "64", "4096")),
              Map.entry("mark-stack-entries", List.of("1", "2", "64")),
              Map.entry("generations", List.of("2", "4", "8")),
              Map.entry("promotion", List.of("en-masse", "age", "buckets")),
              Map.entry("variable-nursery", List.of("on", "off")),
              Map.entry("static-size", List.of("0", "256")),
              Map.entry("entry-table-entries", List.of("1", "64")),
              Map.entry("initial-heap", List.of("0", "0", "512")),
              Map.entry("train-cars", List.of("1", "3")),
              Map.entry("popular-references", List.of("1", "2", "1024")),
              Map.entry("chunk-slots", List.of("1", "3", "512")),
              Map.entry("compaction-region-size", List.of("8", "64", "1024")),
              Map.entry("max-tenuring-threshold", List.of("0", "1", "15")),
              Map.entry("large-object-size", List.of("40", "128", "1024")),
              Map.entry("plab-size", List.of("16", "256")),
              Map.entry("old-plab-size", List.of("16", "256")),
              Map.entry("dead-percent", List.of("0", "5", "50")),
              Map.entry("initiating-percent", List.of("0", "10", "68")),
              Map.entry("preclean", List.of("on", "on", "off")),
              Map.entry("remark-eden-size", List.of("0", "2m")),
              Map.entry("abortable-preclean-min-cards", List.of("0", "100")),
              Map.entry("incremental", List.of("on", "off", "off")),
              Map.entry("log-buffers", List.of("1", "4")),
              Map.entry("log-buffer-entries", List.of("1", "4")),
              Map.entry("region-size", List.of("128", "256")),
              Map.entry("remembered-set-size", List.of("0", "64", "4096")),
              Map.entry("heap-waste-percent", List.of("0", "5")),
              Map.entry("max-young-percent", List.of("5", "20")),
              Map.entry("slice-size", List.of("16", "256"))));

  private SmallSettings() {}

  /** A setting's small values, with each share of the heap as a size. */
  public static List<String> valuesOf(Setting<?> setting, long heapBytes) {
    return setting.smallValues().stream()
        .map(
            value ->
                value.startsWith("1/")
                    ? Long.toString(heapBytes / Long.parseLong(value.substring(2)))
                    : value)
        .toList();
  }

  /** Adds small values for most of the settings that the setup leaves open, if it accepts any. */
  public static Setup draw(Setup setup, SplittableRandom random) {
    Map<String, String> roomy = Map.of("heap", "64m");
    List<String> open =
        DryRun.effectiveSettings(setup.with(roomy)).keySet().stream()
            .filter(name -> !setup.settings().containsKey(name))
            .toList();
    String sliver =
        Long.toString(Sizes.parse(setup.settings().getOrDefault("heap", "4k")).orElseThrow() / 64);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Map<String, String> drawn = new TreeMap<>();
      SMALL.forEach(
          (name, values) -> {
            if (open.contains(name) && random.nextInt(4) > 0) {
              String value = values.get(random.nextInt(values.size()));
              drawn.put(name, value.equals(SLIVER) ? sliver : value);
            }
          });
      if (DryRun.accepts(setup.with(drawn))) {
        return setup.with(drawn);
      }
    }
    return setup;
  }
}
