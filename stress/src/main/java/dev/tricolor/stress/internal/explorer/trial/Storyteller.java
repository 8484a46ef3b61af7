package dev.tricolor.stress.internal.explorer.trial;

import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.story.Snapshot;
import dev.tricolor.stress.internal.explorer.story.Story;
import java.util.List;
import java.util.Optional;

/** A witness that can tell what it saw. */
public interface Storyteller extends Witness {
  /** Call it once the execution has ended with this fault, having made these choices. */
  Story tell(Fault fault, List<Decision> choices);

  /** For a fault of whose execution nothing is known. */
  static Story lastStepOnly(Fault fault, String start) {
    Snapshot empty = new Snapshot(List.of(), List.of(), List.of());
    Story.Step step = new Story.Step(fault.thread(), fault.detail(), fault.place(), empty);
    return new Story(fault.kind().about(Optional.empty()), start, empty, List.of(step));
  }
}
