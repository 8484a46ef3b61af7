package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.schedule.Conflicts;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import dev.tricolor.stress.internal.explorer.trial.TrialOutcome;
import dev.tricolor.stress.model.MemoryModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Enumerates the schedules of a list of trials at growing bounds, and keeps what it completed. */
final class Exhaustion {
  /** For each model, the highest bounds at which every schedule of every trial has run. */
  final Map<MemoryModel, Enumeration.Level> completed = new TreeMap<>();

  final BitSet lines = new BitSet();
  Optional<Coverage.Begun> begun = Optional.empty();

  private final Crew crew;
  private final List<Trial> trials;
  private final List<Conflicts> conflicts;
  private final Allowance allowance;
  private Optional<Finding> finding = Optional.empty();

  /** How many trials are complete at the bounds that are being covered. */
  private int covered;

  private record Result(
      boolean complete, long executions, BitSet lines, Optional<Finding> finding) {}

  Exhaustion(Crew crew, List<Trial> trials, Allowance allowance) {
    this.crew = crew;
    this.trials = trials;
    this.allowance = allowance;
    this.conflicts = trials.stream().map(TrialRunner::conflictsFor).toList();
  }

  int programs() {
    return trials.size();
  }

  Optional<Finding> run(Bounds bounds) {
    for (int preemptions = 1; preemptions <= bounds.preemptions(); preemptions++) {
      for (MemoryModel model : bounds.models()) {
        int delays =
            model == MemoryModel.SC ? 0 : Math.min(bounds.delays(), Math.max(1, preemptions - 1));
        Enumeration.Level level = new Enumeration.Level(model, preemptions, delays);
        if (!cover(level)) {
          begun = Optional.of(new Coverage.Begun(level, covered)).filter(some -> covered > 0);
          return finding;
        }
        completed.put(model, level);
      }
    }
    return Optional.empty();
  }

  private boolean cover(Enumeration.Level level) {
    covered = 0;
    Iterator<Integer> left = IntStream.range(0, trials.size()).iterator();
    crew.runInOrder(
        () -> left.hasNext() ? Optional.of(task(left.next(), level)) : Optional.empty(),
        this::note);
    return covered == trials.size();
  }

  private Crew.Task<Result> task(int index, Enumeration.Level level) {
    Trial trial = trials.get(index);
    Conflicts known = conflicts.get(index);
    long most = allowance.left(1);
    return (lab, isUnwanted) -> {
      long before = lab.executions();
      List<Finding> found = new ArrayList<>();
      Enumeration.Program program =
          chooser -> {
            if (isUnwanted.getAsBoolean()
                || lab.executions() - before >= most
                || allowance.isLate(1)) {
              return false;
            }
            TrialOutcome outcome = lab.run(trial, level.model(), chooser, known, false);
            Finding.of(trial, level.model(), outcome).ifPresent(found::add);
            return found.isEmpty() && outcome.fits();
          };
      lab.takeLines();
      boolean complete = new Enumeration(program, known, level, true).run();
      return new Result(
          complete, lab.executions() - before, lab.takeLines(), found.stream().findFirst());
    };
  }

  private boolean note(Result result) {
    if (!allowance.spend(result.executions, 1)) {
      return false;
    }
    lines.or(result.lines);
    finding = result.finding;
    covered += result.complete ? 1 : 0;
    return result.complete;
  }
}
