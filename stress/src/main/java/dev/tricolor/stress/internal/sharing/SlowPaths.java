package dev.tricolor.stress.internal.sharing;

import dev.tricolor.runtime.internal.barrier.BoundBarriers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** How often each barrier took its slow path, so that a zero is known for what it is. */
final class SlowPaths {
  private SlowPaths() {}

  /** For each store, by barrier. One whose counters cannot tell is left out. */
  static Map<String, Double> during(Street street, int rounds) {
    BoundBarriers barriers = street.machine.barriers();
    Map<String, Long> before = barriers.counts();
    long stores = street.store(rounds);
    return BoundBarriers.slowPathsPerStore(barriers.names(), before, barriers.counts(), stores);
  }

  /** One for each barrier that may cost more than the steady counts show. */
  static List<String> cautions(List<String> barriers, List<SharingResult.Phase> phases) {
    boolean seemsFree =
        phases.stream().allMatch(phase -> phase.firstStores() || phase.invalidations() == 0);
    List<String> cautions = new ArrayList<>();
    for (String barrier : barriers) {
      List<SharingResult.Phase> slow =
          phases.stream()
              .filter(phase -> phase.slowPathsPerStore().getOrDefault(barrier, 0.0) > 0)
              .toList();
      if (phases.stream().noneMatch(phase -> phase.slowPathsPerStore().containsKey(barrier))) {
        cautions.add(
            "It is not known whether "
                + barrier
                + " took its slow path. Only stores are counted here, and no loads.");
      } else if (slow.isEmpty()) {
        cautions.add(
            "The slow path of "
                + barrier
                + ", if it has one, never ran, so these counts say nothing of it.");
      } else if (seemsFree && slow.stream().allMatch(SharingResult.Phase::firstStores)) {
        cautions.add(
            "The slow path of " + barrier + " ran only at first stores, not in the steady state.");
      }
    }
    return cautions;
  }
}
