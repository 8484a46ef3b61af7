package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/** Tries random schedules on trial after trial, until one fails. */
final class Sampling {
  private static final int SCHEDULES = 12;
  private static final int DEEP_SCHEDULES = 24;

  /** So many starting heaps in a row that do not fit mean that none will. */
  private static final int MAX_MISFITS = 500;

  final Frontier frontier = new Frontier();

  /** The executions of each part's deep search. */
  final Map<String, Long> parts = new TreeMap<>();

  private final Crew crew;
  private final Trials trials;
  private final Bounds bounds;
  private final Allowance allowance;
  private final SplittableRandom random;
  private Optional<Finding> finding = Optional.empty();
  private long programs;
  private int misfits;

  private record Result(
      Trials.Draw draw,
      Schedules schedules,
      long executions,
      BitSet lines,
      Optional<Finding> finding) {}

  Sampling(Crew crew, Trials trials, Bounds bounds, Allowance allowance) {
    this.crew = crew;
    this.trials = trials;
    this.bounds = bounds;
    this.allowance = allowance;
    this.random = new SplittableRandom(bounds.seed());
  }

  long programs() {
    return programs;
  }

  /** Until this share of the allowance is spent. */
  Optional<Finding> run(double share) {
    return run(share, found -> true);
  }

  /** The same, passing over the findings that are not wanted. */
  Optional<Finding> run(double share, Predicate<Finding> wanted) {
    if (!allowance.isSpent(share)) {
      crew.runInOrder(() -> Optional.of(nextTask(share)), result -> note(result, share, wanted));
    }
    return finding;
  }

  private Crew.Task<Result> nextTask(double share) {
    SplittableRandom own = random.split();
    Optional<Trial> pioneer = frontier.anyPioneer(own);
    IntUnaryOperator timesSprung = frontier.timesSprung();
    return (lab, isUnwanted) -> {
      Trials.Draw draw = trials.draw(own, pioneer);
      Schedules schedules =
          new Schedules(
              draw.trial(), trials.repertoire, bounds.seeded(own.nextLong()), timesSprung);
      long before = lab.executions();
      BooleanSupplier isOver =
          () ->
              isUnwanted.getAsBoolean()
                  || (draw.part().isEmpty() && schedules.isDull())
                  || (lab.executions() > before && allowance.isLate(share));
      lab.takeLines();
      Optional<Finding> found =
          schedules.run(lab, draw.part().isPresent() ? DEEP_SCHEDULES : SCHEDULES, isOver);
      return new Result(draw, schedules, lab.executions() - before, lab.takeLines(), found);
    };
  }

  private boolean note(Result result, double share, Predicate<Finding> wanted) {
    long before = allowance.executions();
    if (allowance.spend(result.executions, share)) {
      finding = result.finding.filter(wanted);
    }
    result
        .draw
        .part()
        .ifPresent(part -> parts.merge(part, allowance.executions() - before, Long::sum));
    frontier.add(result.draw.trial(), result.lines, result.schedules);
    programs += result.executions > 0 ? 1 : 0;
    misfits = result.executions > 0 ? 0 : misfits + 1;
    if (misfits == MAX_MISFITS) {
      throw new BadInputException(
          "the starting heap does not fit in the heap with these settings; set a larger heap");
    }
    return finding.isEmpty() && !allowance.isSpent(share);
  }
}
