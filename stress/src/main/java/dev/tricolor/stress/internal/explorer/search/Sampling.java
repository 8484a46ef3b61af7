package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.explorer.execution.Trial;
import dev.tricolor.stress.internal.explorer.execution.TrialOutcome;
import dev.tricolor.stress.internal.explorer.generate.Repertoire;
import dev.tricolor.stress.internal.explorer.schedule.Conflicts;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Tries random schedules on random trials, until one fails. */
final class Sampling {
  private static final int SCHEDULES = 16;

  /** Enough for a trial with one worker in which no thread meets a mutator's operation. */
  private static final int UNCONTENDED_SCHEDULES = 2;

  /** So many starting heaps in a row that do not fit mean that none will. */
  private static final int MAX_MISFITS = 500;

  private final TrialRunner lab;
  private final Repertoire repertoire;
  private final Bounds bounds;
  private final SplittableRandom random;
  private long programs;
  private int misfits;

  Sampling(TrialRunner lab, Repertoire repertoire, Bounds bounds) {
    this.lab = lab;
    this.repertoire = repertoire;
    this.bounds = bounds;
    this.random = new SplittableRandom(bounds.seed());
  }

  long programs() {
    return programs;
  }

  Optional<Finding> run(Function<SplittableRandom, Trial> trials, BooleanSupplier isOver) {
    while (!isOver.getAsBoolean()) {
      long before = lab.executions();
      Optional<Finding> finding = explore(trials.apply(random), SCHEDULES, true, isOver);
      programs += lab.executions() > before ? 1 : 0;
      misfits = lab.executions() > before ? 0 : misfits + 1;
      if (finding.isPresent()) {
        return finding;
      } else if (misfits == MAX_MISFITS) {
        throw new BadInputException(
            "the starting heap does not fit in the heap with these settings; set a larger heap");
      }
    }
    return Optional.empty();
  }

  Optional<Finding> explore(Trial trial, int schedules, BooleanSupplier isOver) {
    return explore(trial, schedules, false, isOver);
  }

  private Optional<Finding> explore(
      Trial trial, int schedules, boolean mayGiveUp, BooleanSupplier isOver) {
    Conflicts conflicts = TrialRunner.conflictsFor(trial);
    int mutators = trial.scenario().routines().size();
    int workers = trial.sizing().workers();
    Bursts bursts = new Bursts(random, workers, repertoire.busyLoads() && mutators > 1);
    List<MemoryModel> models = bounds.models();
    for (int i = 0; i < schedules && !isOver.getAsBoolean(); i++) {
      // The first two executions learn the conflicts of either side, and delay nothing.
      MemoryModel model = models.get(i < 2 ? 0 : random.nextInt(models.size()));
      int delays = random.nextInt(6) == 0 ? random.nextInt(bounds.delays()) + 1 : 1;
      TrialOutcome outcome =
          lab.run(trial, model, bursts.next(model == MemoryModel.SC ? 0 : delays), conflicts);
      if (outcome.fault().isPresent() || !outcome.fits()) {
        return Finding.of(trial, model, outcome);
      }
      boolean isDull = workers == 1 && !bursts.isContended();
      if (mayGiveUp && isDull && mutators <= (i + 1) / UNCONTENDED_SCHEDULES) {
        break;
      }
    }
    return Optional.empty();
  }
}
