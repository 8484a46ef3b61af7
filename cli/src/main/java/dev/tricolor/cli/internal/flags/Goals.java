package dev.tricolor.cli.internal.flags;

/** The flags that give a collector goals to size its generations toward. */
final class Goals {
  private static final Rule GOAL = Rule.within(0, 1_000_000);

  private Goals() {}

  static void apply(GivenFlag goal, Tuning tuning) {
    if (tuning.given("UseAdaptiveSizePolicy").filter(policy -> !policy.isOn()).isPresent()) {
      tuning.ignore(goal.word(), "-XX:-UseAdaptiveSizePolicy cancels it");
      return;
    }
    GOAL.apply(goal, tuning);
    if (tuning.collector().equals(FlagTable.SERIAL)) {
      tuning.note(goal.word(), "serial adapts its sizes to this goal, which HotSpot's does not");
    }
  }

  static void adapt(GivenFlag policy, Tuning tuning) {
    if (policy.isOn()
        && tuning.given("MaxGCPauseMillis").isEmpty()
        && tuning.given("GCTimeRatio").isEmpty()) {
      tuning.ignore(
          policy.word(), "here it takes a goal, such as -XX:GCTimeRatio=99, to adapt sizes");
    }
  }
}
