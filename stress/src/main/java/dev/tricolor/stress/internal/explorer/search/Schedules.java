package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Conflicts;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Point;
import dev.tricolor.stress.internal.explorer.trial.Repertoire;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import dev.tricolor.stress.internal.explorer.trial.TrialOutcome;
import dev.tricolor.stress.model.MemoryModel;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs random schedules of one trial, each of which learns from those before it. */
final class Schedules {
  /** Enough for a trial with one worker in which no thread meets a mutator's operation. */
  private static final int UNCONTENDED_SCHEDULES = 2;

  private static final int TRAP_PERCENT = 35;

  /** One schedule in so many also watches Java fields and verifies the starting heap. */
  private static final int THOROUGH_EVERY = 12;

  final Conflicts conflicts;
  final Traps traps;
  private final Trial trial;
  private final Bounds bounds;
  private final SplittableRandom random;
  private final Bursts bursts;
  private int count;

  /** The bounds give the models, the delays and the seed. */
  Schedules(Trial trial, Repertoire repertoire, Bounds bounds, IntUnaryOperator timesSprung) {
    this.trial = trial;
    this.bounds = bounds;
    this.random = new SplittableRandom(bounds.seed());
    this.conflicts = TrialRunner.conflictsFor(trial);
    this.traps = new Traps(random, timesSprung);
    this.bursts =
        new Bursts(random, trial, repertoire.busyLoads() && mutators() > 1, bounds.delays());
  }

  Schedules(Trial trial, Repertoire repertoire, Bounds bounds) {
    this(trial, repertoire, bounds, line -> 0);
  }

  /** Until one fails, or the starting heap turns out not to fit. */
  Optional<Finding> run(TrialRunner lab, int schedules, BooleanSupplier isOver) {

    for (; count < schedules && !isOver.getAsBoolean(); count++) {
      // The first two executions learn the conflicts of either side, and delay nothing.
      int delays = count < 2 ? 0 : drawDelays();
      MemoryModel model = count < 2 ? MemoryModel.SC : drawModel(delays);
      TrialOutcome outcome =
          lab.run(trial, model, next(model, delays), conflicts, count % THOROUGH_EVERY == 0);
      if (outcome.fault().isPresent() || !outcome.fits()) {
        return Finding.of(trial, model, outcome);
      }
    }
    return Optional.empty();
  }

  /** Whether no more schedules are worth while. */
  boolean isDull() {
    return trial.sizing().workers() == 1
        && !bursts.isContended()
        && mutators() <= count / UNCONTENDED_SCHEDULES;
  }

  private int drawDelays() {
    if (bounds.weakest() == MemoryModel.SC || random.nextInt(100) < 40) {
      return 0;
    }
    return random.nextInt(6) == 0 ? random.nextInt(bounds.delays()) + 1 : 1;
  }

  /** The weakest model has all the faults of the others, but TSO holds back more with one delay. */
  private MemoryModel drawModel(int delays) {
    return delays > 0 && random.nextInt(5) == 0 ? MemoryModel.TSO : bounds.weakest();
  }

  private Chooser next(MemoryModel model, int delays) {
    traps.reset();
    boolean trapping = count > 1 && random.nextInt(100) < TRAP_PERCENT;
    bursts.next(delays, trapping);
    if (trapping) {
      traps.arm(delays);
    }
    return point -> {
      traps.learn(point);
      Decision choice = trapping ? traps.choose(point) : null;
      choice = choice != null ? choice : bursts.choose(point);
      return choice != null || model != MemoryModel.ARM ? choice : stale(point);
    };
  }

  /** Few loads of an execution can be stale, and some faults need several of them to be. */
  private @Nullable Decision stale(Point point) {
    int values = point.staleValues();
    return values > 0 && random.nextBoolean() ? point.stale(1 + random.nextInt(values)) : null;
  }

  private int mutators() {
    return trial.scenario().routines().size();
  }
}
