package dev.tricolor.bench.internal.experiment.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What manages the memory: a Tricolor collector under a workload, or one of HotSpot's under its
 * twin.
 *
 * @param jdk the feature version, such as 17
 * @param barriers empty for the collector's default list
 * @param flags HotSpot flags, which Tricolor maps to its own settings
 * @param gcThreads absent for the collector's default
 */
public record CellSetup(
    boolean hotspot,
    int jdk,
    String collector,
    List<String> barriers,
    Map<String, String> settings,
    List<String> flags,
    @Nullable Integer gcThreads) {
  public CellSetup {
    barriers = List.copyOf(barriers);
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    flags = List.copyOf(flags);
  }

  /** A map's own hash is a sum, which is the same for most of a cross product of settings. */
  @Override
  public int hashCode() {
    return Objects.hash(hotspot, jdk, collector, barriers, flags, gcThreads, settings.toString());
  }

  /** Such as "g1 satb,region-card jdk17" or "HotSpot cms jdk11". Different setups differ in it. */
  public String label() {
    List<String> words = new ArrayList<>();
    words.add(hotspot ? "HotSpot " + collector : collector);
    if (!barriers.isEmpty()) {
      words.add(String.join(",", barriers));
    }
    settings.forEach((name, value) -> words.add(name + "=" + value));
    words.addAll(flags);
    if (gcThreads != null) {
      words.add("gc-threads=" + gcThreads);
    }
    words.add("jdk" + jdk);
    return String.join(" ", words);
  }
}
