package dev.tricolor.stress.internal.explorer.trial;

import dev.tricolor.stress.internal.explorer.scenario.Scenario;

/** A scenario on a heap with particular settings: what schedules are tried on. */
public record Trial(Scenario scenario, Sizing sizing) {
  public Trial with(Scenario other) {
    return new Trial(other, sizing);
  }
}
