package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.CheckedMemory;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import dev.tricolor.runtime.internal.thread.NativeThreads;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds a heap with no memory behind it, to learn its settings, its tables and its size. */
public final class DryRun {
  private DryRun() {}

  /** Throws a {@link BadInputException} if the collector refuses the barriers or the settings. */
  public static Machine measure(Setup setup) {
    Memory none = CheckedMemory.over(new NativeMemory(0, () -> {}), new Range(0, 0), 0);
    Setup plain = setup.withListeners(List.of()).unspecialized();
    return new HeapRuntime(plain, none, new NativeThreads()).machine();
  }

  public static boolean accepts(Setup setup) {
    try {
      measure(setup);
      return true;
    } catch (BadInputException refused) {
      return false;
    }
  }

  /** The value of every setting that the heap reads, in the order of reading. */
  public static Map<String, Object> effectiveSettings(Setup setup) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Settings.Effective each : measure(setup).settings().effective()) {
      values.put(each.setting().name(), each.value());
    }
    return values;
  }

  /** The setup with those of the settings that its heap reads. */
  public static Setup withApplicable(Setup setup, Map<String, String> wanted) {
    Map<String, String> applicable = new LinkedHashMap<>(wanted);
    applicable.keySet().retainAll(effectiveSettings(setup).keySet());
    return setup.with(applicable);
  }
}
