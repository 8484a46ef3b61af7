package dev.tricolor.bench.internal.peer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Runs a suite. A round visits every cell in a new order, and the sides take turns to go first, so
 * a machine that drifts favours neither a cell nor a side.
 */
final class Rounds {
  private Rounds() {}

  static List<Comparison> run(
      Suite suite, String jar, Function<List<String>, Invocation> jvm, Consumer<String> progress) {
    List<Tally> tallies = suite.cells().stream().map(Tally::new).toList();
    List<Tally> order = new ArrayList<>(tallies);
    Random random = new Random(1);
    for (int round = 0; round < suite.rounds(); round++) {
      Collections.shuffle(order, random);
      for (Tally tally : order) {
        progress.accept(
            "round " + (round + 1) + " of " + suite.rounds() + ": " + tally.cell.title());
        boolean oursFirst = (round + tallies.indexOf(tally)) % 2 == 0;
        if (oursFirst) {
          tally.ours.add(jvm.apply(tally.cell.ours(jar)));
        }
        tally.hotSpot.add(jvm.apply(tally.cell.hotSpot(jar)));
        if (!oursFirst) {
          tally.ours.add(jvm.apply(tally.cell.ours(jar)));
        }
      }
    }
    return tallies.stream().map(each -> Comparison.of(each.cell, each.ours, each.hotSpot)).toList();
  }

  private static final class Tally {
    final Cell cell;
    final List<Invocation> ours = new ArrayList<>();
    final List<Invocation> hotSpot = new ArrayList<>();

    Tally(Cell cell) {
      this.cell = cell;
    }
  }
}
