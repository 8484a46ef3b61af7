package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.barrier.NamedBarrier;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * What is to be checked, by name. A caller that wants to check changed code gives a loader that
 * changes it.
 *
 * @param loader where the collector, and its default barriers, are looked up
 * @param barriers empty for the collector's default list
 * @param settings those that the search must not vary
 */
public record Target(
    ClassLoader loader,
    String collector,
    List<NamedBarrier> barriers,
    Map<String, String> settings) {
  public Target {
    barriers = List.copyOf(barriers);
    Map<String, String> sorted = new TreeMap<>();
    settings.forEach((name, value) -> sorted.put(name.strip().toLowerCase(Locale.ROOT), value));
    settings = Collections.unmodifiableMap(sorted);
  }
}
