package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.subject.Sizing;

/** A scenario on a heap with particular settings: what schedules are tried on. */
public record Trial(Scenario scenario, Sizing sizing) {
  public Trial with(Scenario other) {
    return new Trial(other, sizing);
  }
}
