package dev.tricolor.stress.internal.generate;

import dev.tricolor.mutator.Collect;
import dev.tricolor.stress.internal.scenario.Op;
import dev.tricolor.stress.internal.scenario.Routine;
import dev.tricolor.stress.internal.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Makes random scenarios. It knows nothing of any fault, only how objects get lost in general. */
public final class Generator {
  private final Traits traits;
  private final int mutators;
  private final int cycles;

  /** What a scenario is made for. */
  record Setting(Traits traits, int heapBytes, int workers) {}

  /** Scenarios have at most this many mutators, and this many cycles that race with them. */
  public Generator(Traits traits, int mutators, int cycles) {
    this.traits = traits;
    this.mutators = mutators;
    this.cycles = cycles;
  }

  public Scenario next(SplittableRandom random, int heapBytes, int workers) {
    Dice dice = new Dice(random);
    Setting setting = new Setting(traits, heapBytes, workers);
    int count = mutators == 1 || dice.percent(65) ? 1 : dice.between(2, mutators);
    Forest forest = new Forest(dice, setting, count);
    List<Routine> routines = new ArrayList<>();
    int focus = Op.NULL;
    for (List<Integer> held : forest.held) {
      Plan plan = new Plan(forest.nodes, forest.links, held);
      Moves moves = new Moves(plan, dice, setting, focus);
      moves.write();
      focus = moves.focus();
      routines.add(plan.routine());
    }
    List<Collect> racing = new ArrayList<>();
    for (int left = dice.percent(65) ? 1 : dice.between(1, cycles); left > 0; left--) {
      racing.add(anyCollection(dice));
    }
    return new Scenario(
            forest.nodes, forest.links, routines, racing, afterwards(dice), dice.percent(30))
        .lettered();
  }

  private List<Collect> afterwards(Dice dice) {
    int kind = dice.below(100);
    if (kind < 6) {
      return List.of(Collect.FULL, Collect.FULL);
    } else if (traits.generational() && kind < 55) {
      return kind < 20 ? List.of(Collect.YOUNG, Collect.YOUNG) : List.of(Collect.YOUNG);
    }
    return kind > 75 ? List.of(anyCollection(dice)) : List.of();
  }

  private Collect anyCollection(Dice dice) {
    if (dice.percent(8)) {
      return dice.pick(List.of(Collect.values()));
    } else if (traits.generational() && (!traits.concurrent() || dice.percent(30))) {
      return dice.percent(90) ? Collect.YOUNG : Collect.FULL;
    }
    return Collect.CONCURRENT;
  }
}
