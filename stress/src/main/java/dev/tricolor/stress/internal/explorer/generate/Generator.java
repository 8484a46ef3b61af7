package dev.tricolor.stress.internal.explorer.generate;

import dev.tricolor.mutator.Collect;
import dev.tricolor.stress.internal.explorer.scenario.Link;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Routine;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.trial.Repertoire;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes random scenarios. It knows nothing of any fault, only how objects get lost in general.
 *
 * @param mutators the most that a scenario has
 * @param cycles the most that race with them
 */
public record Generator(Repertoire repertoire, int mutators, int cycles) {

  /**
   * What a scenario is made for.
   *
   * @param young whether it is aimed at young collections, and otherwise at marking
   * @param twice whether it is aimed at what one marking leaves in a barrier's table for the next
   */
  record Setting(
      Repertoire repertoire,
      Theme theme,
      boolean young,
      boolean twice,
      int heapBytes,
      int workers,
      List<Feature> features) {
    boolean has(Feature feature) {
      return features.contains(feature);
    }

    /** One chance for a trial of bulk operations, and another for the rest. */
    int ifBulk(int percent, int otherwise) {
      return theme == Theme.BULK ? percent : otherwise;
    }
  }

  public Scenario next(SplittableRandom random, Theme theme, int heapBytes, int workers) {
    Dice dice = new Dice(random);
    boolean young = repertoire.generational() && (!repertoire.concurrent() || dice.percent(35));
    boolean twice = !young && cycles > 1 && repertoire.markingState() && dice.percent(25);
    List<Feature> features = Feature.draw(dice, theme, mutators);
    Setting setting = new Setting(repertoire, theme, young, twice, heapBytes, workers, features);
    boolean shares =
        setting.has(Feature.PUBLICATION) || (setting.has(Feature.HEADERS) && dice.percent(60));
    boolean alone = !shares && (theme.isLean() ? theme != Theme.PAIR : dice.percent(50));
    int count = mutators == 1 || alone ? 1 : dice.between(2, mutators);
    Forest forest = new Forest(dice, setting, count);
    List<Routine> routines = new ArrayList<>();
    int focus = Op.NULL;
    boolean chained = setting.has(Feature.PUBLICATION) || dice.percent(20);
    List<Link> links = forest.links;
    for (List<Integer> held : forest.held) {
      RoutineDraft plan = new RoutineDraft(forest.nodes, links, held);
      Moves moves = new Moves(plan, dice, setting, focus);
      moves.write(chained && !routines.isEmpty());
      links = chained ? plan.allLinks() : links;
      focus = moves.focus();
      routines.add(plan.routine());
    }
    List<Collect> racing = new ArrayList<>();
    for (int left = dice.percent(theme.isLean() ? 80 : 50) ? 1 : dice.between(1, cycles);
        left > 0;
        left--) {
      racing.add(anyCollection(dice, setting));
    }
    return new Scenario(
            forest.nodes,
            forest.links,
            routines,
            twice ? List.of(Collect.CONCURRENT, Collect.CONCURRENT) : racing,
            afterwards(dice, setting),
            dice.percent(30))
        .lettered();
  }

  private List<Collect> afterwards(Dice dice, Setting setting) {
    int kind = dice.below(100);
    if (kind < (setting.features().isEmpty() ? 6 : 15)) {
      return List.of(Collect.FULL, Collect.FULL);
    } else if (setting.young() && kind < 90) {
      return kind < 35 ? List.of(Collect.YOUNG, Collect.YOUNG) : List.of(Collect.YOUNG);
    }
    return kind > (setting.theme() == Theme.LEAN ? 85 : 60)
        ? List.of(anyCollection(dice, setting))
        : List.of();
  }

  private Collect anyCollection(Dice dice, Setting setting) {
    if (dice.percent(setting.theme().isLean() ? 4 : 25)) {
      return dice.pick(List.of(Collect.values()));
    } else if (setting.young() && (!repertoire.concurrent() || dice.percent(50))) {
      return Collect.YOUNG;
    }
    return Collect.CONCURRENT;
  }
}
