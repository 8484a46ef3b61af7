package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Script;
import dev.tricolor.stress.internal.explorer.subject.Sizings;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import dev.tricolor.stress.internal.explorer.trial.Sizing;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import dev.tricolor.stress.internal.explorer.trial.TrialOutcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Makes a finding as small as it can: operations, objects, settings, preemptions and delayed
 * stores. A simpler trial moves the points of a schedule, so each gets a short search of its own.
 */
final class Shrinker {
  /** Schedules for each simpler trial, in rounds: most need only the first. */
  private static final int[] EFFORTS = {1, 24, 100};

  private static final int MAX_SHIFT = 48;

  private final TrialRunner lab;
  private final Trials trials;
  private final Bounds bounds;
  private final BooleanSupplier isOver;
  private final SplittableRandom random = new SplittableRandom(1);
  private Finding best;

  Shrinker(TrialRunner lab, Trials trials, Bounds bounds, Finding finding, BooleanSupplier isOver) {
    this.lab = lab;
    this.trials = trials;
    this.bounds = bounds;
    this.best = finding;
    this.isOver = isOver;
  }

  Finding shrink() {
    simplifyFully();
    // A reference of the starting heap was stored by a mutator too. If that store is what went
    // wrong, the story has to show it.
    if (best.trial().scenario().ops().noneMatch(Op::writesSlots)) {
      for (Scenario explicit : Simplifications.withLinkAsStore(best.trial().scenario())) {
        if (adopt(best.trial().with(explicit), EFFORTS[1])) {
          simplifyFully();
          break;
        }
      }
    }
    return best;
  }

  private void simplifyFully() {
    for (int effort : EFFORTS) {
      boolean changed;
      do {
        changed = dropChoices();
        changed |= simplifyTrial(effort);
      } while (changed);
    }
    for (int i = 0; i < EFFORTS.length && best.choices().size() > 2; i++) {
      Finding before = best;
      if (sample(best.trial(), EFFORTS[2])) {
        dropChoices();
        best = best.choices().size() < before.choices().size() ? best : before;
      }
    }
    postponeDelays();
  }

  /** Under TSO an earlier store can hold back the one that matters; the story should name that. */
  private void postponeDelays() {
    for (int i = 0; i < best.choices().size(); i++) {
      boolean moved = true;
      while (moved
          && i < best.choices().size()
          && best.choices().get(i).kind() == Decision.Kind.DELAY) {
        List<Decision> later = new ArrayList<>(best.choices());
        Decision delay = later.get(i);
        later.set(i, delay.at(delay.op(), delay.access() + 1));
        moved = follow(best.trial(), later);
      }
    }
  }

  private boolean dropChoices() {
    boolean changed = false;
    for (int i = best.choices().size() - 1; i >= 0; i--) {
      for (int count = 1; count <= 2 && i + count <= best.choices().size(); count++) {
        List<Decision> fewer = new ArrayList<>(best.choices());
        fewer.subList(i, i + count).clear();
        changed |= follow(best.trial(), fewer);
      }
    }
    return changed;
  }

  /** Goes through the candidates once, carrying on from the same position after a success. */
  private boolean simplifyTrial(int effort) {
    boolean changed = false;
    List<Trial> candidates = candidates();
    int position = 0;
    while (position < candidates.size() && !isOver.getAsBoolean()) {
      if (adopt(candidates.get(position), effort)) {
        changed = true;
        candidates = candidates();
      } else {
        position++;
      }
    }
    return changed;
  }

  private List<Trial> candidates() {
    Trial trial = best.trial();
    List<Trial> simpler = new ArrayList<>();
    Sizings sizings = trials.sizings;
    for (String name : sizings.unusual(trial.sizing()).keySet()) {
      Optional<Sizing> plainer = sizings.reset(trial.sizing(), name);
      plainer.ifPresent(sizing -> simpler.add(new Trial(trial.scenario(), sizing)));
    }
    Simplifications.of(trial.scenario()).forEach(scenario -> simpler.add(trial.with(scenario)));
    return simpler;
  }

  /** Tries the best schedule and some that are like it, and then random ones. */
  private boolean adopt(Trial trial, int effort) {
    List<Decision> choices = renumbered(trial.scenario());
    for (int i = 0; i < (effort + 1) / 2; i++) {
      if (follow(trial, i == 0 ? choices : shifted(choices))) {
        return true;
      } else if (choices.isEmpty()) {
        break;
      }
    }
    return sample(trial, effort);
  }

  private boolean sample(Trial trial, int effort) {
    Bounds alike = bounds.under(best.model()).seeded(random.nextLong());
    Optional<Finding> found =
        new Schedules(trial, trials.repertoire, alike).run(lab, effort / 2, isOver);
    return take(found);
  }

  private boolean follow(Trial trial, List<Decision> choices) {
    if (isOver.getAsBoolean()) {
      return false;
    }
    TrialOutcome outcome =
        lab.run(
            trial,
            best.model(),
            new Script(choices),
            TrialRunner.conflictsFor(trial),
            best.fault().kind() == Fault.Kind.RACE);
    return take(Finding.of(trial, best.model(), outcome));
  }

  /** A smaller finding is no better if its cause has moved into the starting heap. */
  private boolean take(Optional<Finding> found) {
    Optional<Finding> better = found.filter(each -> each.startsAtRest() || !best.startsAtRest());
    best = better.orElse(best);
    return better.isPresent();
  }

  /** The best schedule, for a scenario in which one mutator may have lost some operations. */
  private List<Decision> renumbered(Scenario scenario) {
    Scenario old = best.trial().scenario();
    List<Decision> choices = new ArrayList<>();
    for (Decision choice : best.choices()) {
      int mutator = choice.thread() - 1;
      if (mutator >= 0 && mutator < scenario.routines().size()) {
        List<Op> before = old.routines().get(mutator).ops();
        List<Op> after = scenario.routines().get(mutator).ops();
        int same = 0;
        int common = Math.min(before.size(), after.size());
        while (same < common && after.get(same).kind() == before.get(same).kind()) {
          same++;
        }
        int lost = choice.op() > same + 1 ? Math.max(0, before.size() - after.size()) : 0;
        choices.add(choice.at(choice.op() - lost, choice.access()));
      } else {
        choices.add(choice);
      }
    }
    return choices;
  }

  /** Moves the collector's choices, from a random one on, by a random number of points. */
  private List<Decision> shifted(List<Decision> choices) {
    int first = random.nextBoolean() ? 0 : random.nextInt(choices.size());
    int range = random.nextBoolean() ? MAX_SHIFT : MAX_SHIFT / 8;
    int shift = random.nextInt(-range, range / 4 + 1);
    int mutators = best.trial().scenario().routines().size();
    List<Decision> moved = new ArrayList<>(choices);
    for (int i = first; i < moved.size(); i++) {
      Decision choice = moved.get(i);
      if (choice.thread() == 0 || choice.thread() > mutators) {
        moved.set(i, choice.at(choice.op(), choice.access() + shift));
      }
    }
    return moved;
  }
}
