package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.execution.Fault;
import dev.tricolor.stress.internal.explorer.execution.Outcome;
import dev.tricolor.stress.internal.explorer.execution.Trial;
import dev.tricolor.stress.internal.explorer.schedule.Choice;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Optional;

/** A fault, with all that is needed to see it again. */
public record Finding(Trial trial, MemoryModel model, List<Choice> choices, Fault fault) {
  /** A schedule that delays no store is sequentially consistent, whatever it ran under. */
  public static Optional<Finding> of(Trial trial, MemoryModel model, Outcome outcome) {
    boolean delays = outcome.choices().stream().anyMatch(each -> each.kind() == Choice.Kind.DELAY);
    return outcome
        .fault()
        .map(
            fault -> new Finding(trial, delays ? model : MemoryModel.SC, outcome.choices(), fault));
  }
}
