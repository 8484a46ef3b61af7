package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.execution.Fault;
import dev.tricolor.stress.internal.explorer.execution.Trial;
import dev.tricolor.stress.internal.explorer.execution.TrialOutcome;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Optional;

/** A fault, with all that is needed to see it again. */
public record Finding(Trial trial, MemoryModel model, List<Decision> choices, Fault fault) {
  /** A schedule that delays no store is sequentially consistent, whatever it ran under. */
  public static Optional<Finding> of(Trial trial, MemoryModel model, TrialOutcome outcome) {
    boolean delays =
        outcome.choices().stream().anyMatch(each -> each.kind() == Decision.Kind.DELAY);
    return outcome
        .fault()
        .map(
            fault -> new Finding(trial, delays ? model : MemoryModel.SC, outcome.choices(), fault));
  }
}
