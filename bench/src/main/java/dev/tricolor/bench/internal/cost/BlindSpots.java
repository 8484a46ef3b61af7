package dev.tricolor.bench.internal.cost;

import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.NamedBarrier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Says which part of a barrier's work a result has not timed. */
final class BlindSpots {
  private BlindSpots() {}

  /** Takes the slow paths for each store of every scenario that is timed, by barrier. */
  static List<String> of(Contender subject, List<Map<String, Double>> slowPaths) {
    List<String> cautions = new ArrayList<>();
    for (NamedBarrier barrier : subject.setup().barriers()) {
      String name = barrier.name();
      String which = name + " on " + subject.setup().collector();
      if (LoadBarrier.class.isAssignableFrom(barrier.type())) {
        cautions.add("Only stores are timed, so the figures leave out the loads of " + which + ".");
      }
      if (slowPaths.stream().noneMatch(shares -> shares.containsKey(name))) {
        cautions.add("It is not known whether any scenario took the slow path of " + which + ".");
      } else if (!name.equals(Contender.NO_BARRIER)
          && slowPaths.stream().allMatch(shares -> shares.getOrDefault(name, 0.0) == 0)) {
        cautions.add("No scenario took a slow path of " + which + ", so none was timed.");
      }
    }
    return cautions;
  }
}
