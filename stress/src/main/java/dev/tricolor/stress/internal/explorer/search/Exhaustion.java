package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.execution.Trial;
import dev.tricolor.stress.internal.explorer.execution.TrialOutcome;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Conflicts;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/** Enumerates the schedules of a list of trials at growing bounds, and keeps what it completed. */
final class Exhaustion {
  /** For each model, the highest bounds at which every schedule of every trial has run. */
  final Map<MemoryModel, Enumeration.Level> completed = new TreeMap<>();

  Optional<Coverage.Begun> begun = Optional.empty();

  private final TrialRunner lab;
  private final List<Trial> trials;
  private final List<Conflicts> conflicts;
  private Optional<Finding> finding = Optional.empty();

  Exhaustion(TrialRunner lab, List<Trial> trials) {
    this.lab = lab;
    this.trials = trials;
    this.conflicts = trials.stream().map(TrialRunner::conflictsFor).toList();
  }

  Optional<Finding> run(Bounds bounds, BooleanSupplier isOver) {
    for (int preemptions = 1; preemptions <= bounds.preemptions(); preemptions++) {
      for (MemoryModel model : bounds.models()) {
        int delays =
            model == MemoryModel.SC ? 0 : Math.min(bounds.delays(), Math.max(1, preemptions - 1));
        Enumeration.Level level = new Enumeration.Level(model, preemptions, delays);
        if (!cover(level, isOver)) {
          return finding;
        }
        completed.put(model, level);
      }
    }
    return Optional.empty();
  }

  private boolean cover(Enumeration.Level level, BooleanSupplier isOver) {
    for (int i = 0; i < trials.size(); i++) {
      Trial trial = trials.get(i);
      Conflicts known = conflicts.get(i);
      Enumeration.Program program =
          chooser -> !isOver.getAsBoolean() && passes(trial, level.model(), chooser, known);
      if (!new Enumeration(program, known, level, true).run()) {
        begun = i > 0 ? Optional.of(new Coverage.Begun(level, i)) : Optional.empty();
        return false;
      }
    }
    return true;
  }

  private boolean passes(Trial trial, MemoryModel model, Chooser chooser, Conflicts known) {
    TrialOutcome outcome = lab.run(trial, model, chooser, known);
    finding = Finding.of(trial, model, outcome);
    return finding.isEmpty() && outcome.fits();
  }
}
