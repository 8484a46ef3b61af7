package dev.tricolor.bench.internal.cost;

import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.runtime.internal.barrier.KernelNeeds;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Barriers on a collector: one row of a result.
 *
 * @param label what the user called them
 * @param setup with the user's settings; for a baseline, those that apply without the barriers
 */
public record Contender(String label, Setup setup) {
  static final String NO_BARRIER = "none";

  private static final Map<String, String> HEAP = Map.of("heap", "16m");

  /** On the given collector, or else on the first that has the parts which the barriers need. */
  public static Contender of(
      String label,
      Optional<String> collector,
      List<NamedBarrier> barriers,
      Map<String, String> settings,
      Catalog catalog) {
    List<Setup> hosts =
        collector.isPresent()
            ? List.of(catalog.setup(collector.get(), barriers, Map.of()))
            : catalog.hostsOf(barriers);
    List<Setup> sized = hosts.stream().map(host -> host.with(HEAP)).toList();
    Setup setup =
        sized.stream().filter(DryRun::accepts).findFirst().orElse(sized.get(0)).with(settings);
    DryRun.measure(setup);
    KernelNeeds.require(barriers);
    return new Contender(label, setup);
  }

  /** The same collector with no barrier, unless it refuses to run so. */
  Optional<Contender> baseline() {
    return Optional.of(new Setup(setup.design(), none(), HEAP))
        .filter(DryRun::accepts)
        .map(bare -> new Contender(NO_BARRIER, DryRun.withApplicable(bare, setup.settings())));
  }

  boolean isBaseline() {
    return setup.barriers().equals(none());
  }

  String title() {
    return label + " on " + setup.collector();
  }

  /**
   * All that this collector can stage for one thread. A barrier's parts do not show which jobs it
   * does, so each gets them all.
   */
  List<StoreScenario> scenarios() {
    Machine machine = DryRun.measure(setup);
    boolean ages = Staging.agesOf(machine).isPresent();
    boolean marks = !machine.registered(Marking.class).isEmpty();
    return ages || marks
        ? Stream.of(StoreScenario.values())
            .filter(each -> each.isAged() ? ages : marks && each.isAboutMarking())
            .toList()
        : List.of(StoreScenario.NOT_MARKING, StoreScenario.FIRST_STORE);
  }

  /**
   * Says which part of the barriers' work was not timed.
   *
   * @param slowPaths for each store of every scenario that is timed, by barrier
   */
  List<String> blindSpots(List<Map<String, Double>> slowPaths) {
    List<String> cautions = new ArrayList<>();
    for (NamedBarrier barrier : setup.barriers()) {
      String name = barrier.name();
      String which = name + " on " + setup.collector();
      if (LoadBarrier.class.isAssignableFrom(barrier.type())) {
        cautions.add("Only stores are timed, so the figures leave out the loads of " + which + ".");
      }
      if (slowPaths.stream().noneMatch(shares -> shares.containsKey(name))) {
        cautions.add("It is not known whether any scenario took the slow path of " + which + ".");
      } else if (!name.equals(NO_BARRIER)
          && slowPaths.stream().allMatch(shares -> shares.getOrDefault(name, 0.0) == 0)) {
        cautions.add("No scenario took a slow path of " + which + ", so none was timed.");
      }
    }
    return cautions;
  }

  private static List<NamedBarrier> none() {
    return List.of(Catalog.shared(Contender.class.getClassLoader()).barrier(NO_BARRIER));
  }
}
