package dev.tricolor.bench.internal.cost;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.runtime.internal.barrier.BoundBarriers;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.support.internal.process.Errand;
import dev.tricolor.support.internal.process.ShippedSetup;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Runs each scenario once, verifying and counting. So a faulty barrier gets a report and not a
 * crash, and a result can say which path it timed.
 */
record Rehearsal(ShippedSetup shipment, List<StoreScenario> scenarios)
    implements Errand<Rehearsal.Findings> {

  /**
   * Of the scenarios that the collector's settings allow, and of the others.
   *
   * @param slowPaths as {@link #slowPaths} gives them
   * @param leftOut why each of the others cannot be staged
   */
  record Findings(
      Map<StoreScenario, Map<String, Double>> slowPaths, Map<StoreScenario, String> leftOut)
      implements Serializable {}

  /** Fails if no scenario can be staged. */
  @Override
  public Findings run() {
    Setup setup = shipment.unpack();
    Findings findings =
        new Findings(new EnumMap<>(StoreScenario.class), new EnumMap<>(StoreScenario.class));
    List<RuntimeException> refusals = new ArrayList<>();
    for (StoreScenario scenario : scenarios) {
      try {
        findings.slowPaths().put(scenario, slowPaths(setup, scenario));
      } catch (BadInputException | HeapExhaustedException refusal) {
        refusals.add(refusal);
        findings.leftOut().put(scenario, String.valueOf(refusal.getMessage()));
      }
    }
    if (findings.slowPaths().isEmpty()) {
      throw refusals.get(0);
    }
    return findings;
  }

  /** Slow paths for each store, by the barrier's name. One whose counters cannot tell has none. */
  static Map<String, Double> slowPaths(Setup setup, StoreScenario scenario) {

    Setup watched = setup.with(Map.of("verify", "on", "barrier-counters", "on"));
    try (Staging staging = new Staging(watched, scenario)) {
      staging.populate();
      staging.prepare();
      staging.batch.run();
      staging.prepare();
      Map<String, Long> before = staging.heap.barrierCounts();
      staging.batch.run();
      Map<String, Long> after = staging.heap.barrierCounts();
      staging.check();
      if (scenario.isAged()) {
        staging.checkAges();
      }
      return BoundBarriers.slowPathsPerStore(
          setup.barrierNames(), before, after, scenario.stores());
    }
  }
}
