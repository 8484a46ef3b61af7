package dev.tricolor.stress.conformance;

import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.heap.internal.HeapBuilders;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.setup.Setups;
import dev.tricolor.stress.internal.setup.SmallSettings;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A setup under which a collector must be sound, with what the suite needs to know of it. */
record Pairing(Setup setup) {
  static Stream<Pairing> defaults() {
    return Setups.defaults().map(Pairing::new);
  }

  static Stream<Pairing> all() {
    return Setups.all().map(Pairing::new);
  }

  String collector() {
    return setup.collector();
  }

  boolean isDefault() {
    return defaults().anyMatch(standard -> standard.toString().equals(toString()));
  }

  boolean frees() {
    return !collector().equals("epsilon") && !"off".equals(setup.settings().get("cycles"));
  }

  /** A flag adjusts an algorithm, while a choice may select another. */
  boolean isAnAlgorithm() {
    return isDefault()
        || setup.settings().values().stream()
            .anyMatch(value -> !List.of("on", "off").contains(value));
  }

  /** A collector that cannot close every gap may have no long run of a tiny heap to give. */
  int longestArray(long heapBytes) {
    boolean leavesGaps =
        List.of("marksweep", "sticky", "refcount", "immix").contains(collector())
            || setup.settings().containsValue("two-finger");
    return leavesGaps ? (int) Math.min(40, heapBytes / 128) : 40;
  }

  /** The size of a heap with room for this many bytes of objects. */
  String heapFor(long bytes) {
    return Long.toString(
        collector().equals("semispace") || setup.barrierNames().contains("handles")
            ? 2 * bytes
            : bytes);
  }

  HeapBuilder builder() {
    return HeapBuilders.of(setup).set("verify", "on");
  }

  Heap openSmall(long bytes, SplittableRandom random) {
    Map<String, String> sizes =
        Map.of(
            "verify", "on",
            "heap", frees() ? heapFor(bytes) : "64m",
            "stack-size", "4k",
            "max-handles", "4096",
            "max-types", "128");
    return HeapBuilders.of(SmallSettings.draw(setup.with(sizes), random)).open();
  }

  @Override
  public String toString() {
    return collector()
        + " "
        + setup.barrierNames()
        + (setup.settings().isEmpty() ? "" : " " + setup.settings());
  }
}
