package dev.tricolor.stress.internal.setup;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.HeapOptions;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Draws the small values that settings declare, which make slow paths common. */
public final class SmallSettings {
  private static final int ATTEMPTS = 50;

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

  /** Adds small values for many of the settings that the setup leaves open, if it accepts any. */
  public static Setup draw(Setup setup, SplittableRandom random) {
    if (!DryRun.accepts(setup)) {
      return setup;
    }
    List<Settings.Effective> read = DryRun.measure(setup).settings().effective();
    long heapBytes = HeapOptions.heapRange(new Settings(setup.settings())).bytes();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      // One slow path can hide another, so some heaps keep many of their defaults.
      double share = random.nextDouble(0.4, 1);
      Map<String, String> drawn = new TreeMap<>(setup.settings());
      for (Settings.Effective each : read) {
        List<String> values = valuesOf(each.setting(), heapBytes);
        if (!values.isEmpty() && random.nextDouble() < share) {
          drawn.putIfAbsent(each.setting().name(), values.get(random.nextInt(values.size())));
        }
      }
      if (DryRun.accepts(setup.with(drawn))) {
        return setup.with(drawn);
      }
    }
    return setup;
  }
}
