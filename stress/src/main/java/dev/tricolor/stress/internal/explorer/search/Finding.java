package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import dev.tricolor.stress.internal.explorer.trial.TrialOutcome;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Optional;

/** A fault, with all that is needed to see it again. */
public record Finding(
    Trial trial, MemoryModel model, List<Decision> choices, Fault fault, boolean startsAtRest) {
  /**
   * Its model is the strongest that allows the schedule's kinds of choice, whatever it ran under.
   */
  public static Optional<Finding> of(Trial trial, MemoryModel model, TrialOutcome outcome) {
    return outcome
        .fault()
        .map(
            fault ->
                new Finding(
                    trial,
                    needed(model, outcome.choices()),
                    outcome.choices(),
                    fault,
                    outcome.startsAtRest()));
  }

  private static MemoryModel needed(MemoryModel model, List<Decision> choices) {
    List<Decision.Kind> kinds = choices.stream().map(Decision::kind).toList();
    if (kinds.contains(Decision.Kind.STALE)) {
      return MemoryModel.ARM;
    } else if (kinds.contains(Decision.Kind.DELAY)) {
      return model == MemoryModel.ARM ? MemoryModel.PSO : model;
    }
    return MemoryModel.SC;
  }
}
