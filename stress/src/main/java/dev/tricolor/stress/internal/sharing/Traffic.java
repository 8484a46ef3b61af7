package dev.tricolor.stress.internal.sharing;

import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;
import java.util.Map;

/** What some rounds of stores did to the cores' caches. */
record Traffic(
    long stores,
    long invalidations,
    long misses,
    long fences,
    List<SharingResult.HotLine> hottestLines) {
  private static final int HOT_LINES = 10;

  static Traffic during(Street.Rounds rounds, Machine machine) {
    CountingMemory memory = (CountingMemory) machine.memory();
    memory.resetCounts();
    rounds.play().run();
    Caches caches = memory.caches();
    LineNames names = new LineNames(machine);
    return new Traffic(
        rounds.stores(),
        caches.invalidations(),
        caches.misses(),
        memory.fences(),
        caches.hottest().stream()
            .limit(HOT_LINES)
            .map(
                line ->
                    new SharingResult.HotLine(
                        names.of(line.address), line.invalidations, line.writers.cardinality()))
            .toList());
  }

  SharingResult.Phase phase(String name, boolean firstStores, Map<String, Double> slowPaths) {
    return new SharingResult.Phase(
        name,
        firstStores,
        stores,
        invalidations,
        (double) invalidations / stores,
        (double) misses / stores,
        (double) fences / stores,
        slowPaths,
        hottestLines);
  }
}
