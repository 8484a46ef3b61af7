package dev.tricolor.bench.internal.cost;

import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
        collector
            .map(name -> List.of(catalog.setup(name, barriers, Map.of())))
            .orElseGet(() -> catalog.hostsOf(barriers));
    Setup host =
        hosts.stream()
            .filter(each -> DryRun.accepts(each.with(HEAP)))
            .findFirst()
            .orElse(hosts.get(0));
    Setup setup = host.with(HEAP).with(settings);
    DryRun.measure(setup);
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
    List<StoreScenario> scenarios = new ArrayList<>();
    Machine machine = DryRun.measure(setup);
    if (Staging.agesOf(machine).isPresent()) {
      scenarios.addAll(
          List.of(StoreScenario.YOUNG, StoreScenario.OLD_AGAIN, StoreScenario.OLD_FIRST));
    }
    if (!machine.registered(Marking.class).isEmpty()) {
      scenarios.addAll(
          List.of(
              StoreScenario.NOT_MARKING,
              StoreScenario.MARKING_MARKED,
              StoreScenario.MARKING_WHITE,
              StoreScenario.MARKING_FIRST));
    }
    return scenarios.isEmpty()
        ? List.of(StoreScenario.NOT_MARKING, StoreScenario.FIRST_STORE)
        : scenarios;
  }

  private static List<NamedBarrier> none() {
    return List.of(Catalog.shared(Contender.class.getClassLoader()).barrier(NO_BARRIER));
  }
}
