package dev.tricolor.stress.conformance;

import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.internal.runtime.Catalog;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A collector with barriers and settings under which it must be sound. */
record Pairing(
    String collector, List<String> barriers, boolean isDefault, Map<String, String> settings) {
  private static final Catalog CATALOG = new Catalog(Pairing.class.getClassLoader());

  /** Settings that make slow paths common, used wherever a collector has them. */
  private static final Map<String, List<String>> SMALL =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("compressed-refs", List.of("on", "off")),
              Map.entry("tlab-size", List.of("8", "64", "256")),
              Map.entry("sweep", List.of("lazy", "eager")),
              Map.entry("line-size", List.of("8", "16", "32")),
              Map.entry("headroom-percent", List.of("0", "10")),
              Map.entry("scan-ratio", List.of("1", "4")),
              Map.entry("reclaim-every", List.of("64", "1m")),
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

  Pairing(String collector, List<String> barriers, boolean isDefault) {
    this(collector, barriers, isDefault, Map.of());
  }

  static Stream<Pairing> defaults() {
    return CATALOG.collectors().stream()
        .map(design -> new Pairing(design.name(), design.defaultBarriers(), true));
  }

  /**
   * Every default, every variant that a setting selects, and every built-in barrier that a
   * collector accepts in place of one of its family.
   */
  static Stream<Pairing> all() {
    return Stream.concat(
        defaults().flatMap(standard -> Stream.concat(Stream.of(standard), standard.variants())),
        CATALOG.collectors().stream()
            .flatMap(Variants::of)
            .filter(variant -> isAccepted(variant.builder())));
  }

  private Stream<Pairing> variants() {
    return barriers.stream()
        .flatMap(
            replaced ->
                CATALOG.barriers().stream()
                    .filter(
                        other ->
                            !barriers.contains(other.name())
                                && family(other) == family(CATALOG.barrier(replaced))
                                && family(other) != 0)
                    .map(
                        other ->
                            new Pairing(
                                collector,
                                barriers.stream()
                                    .map(b -> b.equals(replaced) ? other.name() : b)
                                    .toList(),
                                false)))
        .filter(variant -> isAccepted(variant.builder()));
  }

  /**
   * 1 for a marking barrier, 2 for a remembering one, 3 for a counting one, and 0 for any other.
   */
  private static int family(NamedBarrier barrier) {
    List<Class<?>> parts =
        Stream.of(barrier.type().getRecordComponents())
            .<Class<?>>map(RecordComponent::getType)
            .toList();
    if (barrier.name().equals("entry-table")) {
      return 2;
    } else if (LoadBarrier.class.isAssignableFrom(barrier.type())) {
      return 0;
    } else if (parts.contains(Marking.class)) {
      return 1;
    } else if (parts.contains(ReferenceCounts.class)) {
      return 3;
    }
    return barrier.type().getPackageName().endsWith(".remembered") ? 2 : 0;
  }

  boolean frees() {
    return !collector.equals("epsilon") && !"off".equals(settings.get("cycles"));
  }

  /** A flag adjusts an algorithm, while a choice may select another. */
  boolean isAnAlgorithm() {
    return isDefault
        || settings.values().stream().anyMatch(value -> !List.of("on", "off").contains(value));
  }

  /** A collector that cannot close every gap may have no long run of a tiny heap to give. */
  int longestArray(long heapBytes) {
    boolean leavesGaps =
        List.of("marksweep", "sticky", "refcount", "immix").contains(collector)
            || settings.containsValue("two-finger");
    return leavesGaps ? (int) Math.min(40, heapBytes / 128) : 40;
  }

  /** The size of a heap with room for this many bytes of objects. */
  String heapFor(long bytes) {
    return Long.toString(
        collector.equals("semispace") || barriers.contains("handles") ? 2 * bytes : bytes);
  }

  HeapBuilder builder() {
    HeapBuilder builder = Heap.builder().collector(collector).set("verify", "on");
    barriers.forEach(builder::barrier);
    settings.forEach(builder::set);
    return builder;
  }

  /** A heap whose sizes are drawn from the small ones above. */
  Heap openSmall(long bytes, SplittableRandom random) {
    List<String> known =
        builder().describe().settings().stream()
            .map(effective -> effective.setting().name())
            .toList();
    for (int attempt = 0; ; attempt++) {
      HeapBuilder builder =
          builder()
              .set("heap", frees() ? heapFor(bytes) : "64m")
              .set("stack-size", "4k")
              .set("max-handles", "4096")
              .set("max-types", "128");
      SMALL.forEach(
          (name, values) -> {
            if (known.contains(name) && !settings.containsKey(name) && random.nextInt(4) > 0) {
              builder.set(name, values.get(random.nextInt(values.size())));
            }
          });
      if (attempt == 50 || isAccepted(builder)) {
        return builder.open();
      }
    }
  }

  private static boolean isAccepted(HeapBuilder builder) {
    try {
      builder.describe();
      return true;
    } catch (BadInputException refused) {
      return false;
    }
  }

  @Override
  public String toString() {
    return collector + " " + barriers + (settings.isEmpty() ? "" : " " + settings);
  }
}
