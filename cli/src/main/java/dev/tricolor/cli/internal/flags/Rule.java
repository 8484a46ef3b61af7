package dev.tricolor.cli.internal.flags;

import dev.tricolor.gc.Arena;

/** How a flag's value becomes that of its setting. */
interface Rule {
  /** For a flag whose meaning depends on other flags, and which is read together with them. */
  Rule JOINT = (given, tuning) -> {};

  /** The setting has HotSpot's range, and itself refuses a value outside it. */
  Rule SAME_NUMBER = (given, tuning) -> tuning.set(given, given.number());

  Rule SAME_SWITCH = either("on", "off");

  int MAX_WORKERS = 256;
  String NEAREST = "the nearest that is possible here";
  String ROUNDED = "as HotSpot rounds it";

  void apply(GivenFlag given, Tuning tuning);

  /** For a switch that chooses a collector, which is done before any rule is applied. */
  record Chooses(String collector) implements Rule {
    @Override
    public void apply(GivenFlag given, Tuning tuning) {
      if (!given.isOn() && tuning.collector().equals(collector)) {
        tuning.ignore(given.word(), "no other collector is chosen");
      }
    }
  }

  /** HotSpot's range is wider than the setting's, so the nearest value is taken. */
  static Rule within(long min, long max) {
    return (given, tuning) ->
        tuning.setNear(given, Math.max(min, Math.min(max, given.number())), NEAREST);
  }

  /** A buffer's size, which HotSpot counts in words of 8 bytes. */
  static Rule words(long maxBytes) {
    return (given, tuning) -> {
      long words = Math.min(given.number(), maxBytes / 8);
      if (words < given.number()) {
        tuning.note(given.word(), "taken as " + words + " words, " + NEAREST);
      }
      tuning.set(given, 8 * words);
    };
  }

  static Rule either(String on, String off) {
    return (given, tuning) -> tuning.set(given, given.flag().setting(), given.isOn() ? on : off);
  }

  /** A switch that says nothing when it is off. */
  static Rule whenOn(long value) {
    return (given, tuning) -> {
      if (given.isOn()) {
        tuning.set(given, value);
      }
    };
  }

  /**
   * The share of garbage above which a region is evacuated. The setting is the share that lives.
   */
  static Rule garbagePercent() {
    return (given, tuning) -> {
      long garbage = (long) Math.ceil(given.percent());
      if (given.percent() < (double) garbage) {
        tuning.note(given.word(), "taken as " + garbage + ", since percentages are whole here");
      }
      tuning.set(given, 100 - garbage);
    };
  }

  static Rule regionSize() {
    return (given, tuning) -> {
      long size = RegionSizes.asked(given, tuning.collector(), tuning.value("heap"));
      tuning.setNear(given, size, given.number() > Arena.MAX_GRANULE ? NEAREST : ROUNDED);
    };
  }

  /** A goal toward which a collector sizes its generations. */
  static void goal(GivenFlag goal, Tuning tuning) {
    if (tuning.given("UseAdaptiveSizePolicy").filter(policy -> !policy.isOn()).isPresent()) {
      tuning.ignore(goal.word(), "-XX:-UseAdaptiveSizePolicy cancels it");
      return;
    }
    within(0, 1_000_000).apply(goal, tuning);
    if (tuning.collector().equals(FlagTable.SERIAL)) {
      tuning.note(goal.word(), "serial adapts its sizes to this goal, which HotSpot's does not");
    }
  }

  static void adaptToGoals(GivenFlag policy, Tuning tuning) {
    if (policy.isOn()
        && tuning.given("MaxGCPauseMillis").isEmpty()
        && tuning.given("GCTimeRatio").isEmpty()) {
      tuning.ignore(
          policy.word(), "here it takes a goal, such as -XX:GCTimeRatio=99, to adapt sizes");
    }
  }

  /** Our collectors take a quarter, rounded up, for concurrent work. Of HotSpot's only CMS does. */
  static void workersInPauses(GivenFlag given, Tuning tuning) {
    within(0, MAX_WORKERS).apply(given, tuning);
    long workers = Math.max(1, Math.min(MAX_WORKERS, given.number()));
    String setting = "concurrent-threads";
    switch (tuning.collector()) {
      case FlagTable.G1 -> tuning.suggest(given, setting, Math.max(1, (workers + 2) / 4));
      case FlagTable.SHENANDOAH ->
          tuning.suggest(given, setting, Math.min(workers, tuning.value(setting)));
      case FlagTable.ZGC, FlagTable.GENERATIONAL_ZGC ->
          tuning.suggest(given, setting, tuning.value(setting));
      default -> {}
    }
  }

  /** The same rule, but 0 leaves the default. */
  default Rule unlessZero() {
    return (given, tuning) -> {
      if (given.number() != 0) {
        apply(given, tuning);
      }
    };
  }

  /** The same rule, but a negative value leaves the default. */
  default Rule unlessNegative() {
    return (given, tuning) -> {
      if (given.signedNumber() >= 0) {
        apply(given, tuning);
      }
    };
  }
}
