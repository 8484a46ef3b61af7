package dev.tricolor.stress.internal.explorer.search;

import java.util.SplittableRandom;

/**
 * Counts the conflicting points of one kind in an execution, and says when a chosen one has come.
 * Most conflicts are on locks and thread states, where little goes wrong, so most choices fall on
 * the few points that are hot.
 */
final class Countdown {
  private static final int NEVER = Integer.MAX_VALUE;

  private final SplittableRandom random;
  private int expected;
  private int expectedHot;
  private int seen;
  private int seenHot;
  private int due;
  private int dueHot;

  Countdown(SplittableRandom random) {
    this.random = random;
  }

  /** Begins an execution, which is expected to be much like the longer ones before it. */
  void reset() {
    expected = Math.max(seen, (3 * expected + seen) / 4);
    expectedHot = Math.max(seenHot, (3 * expectedHot + seenHot + 2) / 4);
    seen = 0;
    seenHot = 0;
    never();
  }

  int hotLeft() {
    return expectedHot - seenHot;
  }

  void never() {
    due = NEVER;
    dueHot = NEVER;
  }

  void atOnce() {
    never();
    due = seen;
  }

  /** Chooses one of the points that are still expected. */
  void anywhere() {
    never();
    if (expectedHot > seenHot && random.nextInt(6) > 0) {
      dueHot = random.nextInt(seenHot, expectedHot);
    } else {
      due = seen + random.nextInt(Math.max(2, expected - seen));
    }
  }

  /** Chooses one of the next few hot points. */
  void within(int points) {
    never();
    dueHot = seenHot + random.nextInt(points);
  }

  /** True from the chosen point on. */
  boolean tick(boolean hot) {
    if (hot && seenHot++ == dueHot) {
      due = seen;
    }
    return seen++ >= due;
  }
}
