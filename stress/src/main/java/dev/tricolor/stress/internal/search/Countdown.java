package dev.tricolor.stress.internal.search;

import dev.tricolor.internal.memory.Range;
import dev.tricolor.stress.internal.schedule.Point;
import java.util.SplittableRandom;

/**
 * Counts the conflicting points of one kind in an execution, and says when a chosen one has come.
 * Most conflicts are on locks and thread states, where little goes wrong, so most choices fall just
 * before or just after a conflict in the heap.
 */
final class Countdown {
  private static final int NEVER = Integer.MAX_VALUE;

  private final SplittableRandom random;
  private final Range heap;
  private int expected;
  private int expectedInHeap;
  private int seen;
  private int seenInHeap;
  private int due;
  private int dueInHeap;

  /** How many more points to let pass after that one in the heap. */
  private int lag;

  Countdown(SplittableRandom random, Range heap) {
    this.random = random;
    this.heap = heap;
  }

  /** Begins an execution, which is expected to be much like those before it. */
  void reset() {
    expected = Math.max(seen, (expected + seen) / 2);
    expectedInHeap = Math.max(seenInHeap, (expectedInHeap + seenInHeap + 1) / 2);
    seen = 0;
    seenInHeap = 0;
    never();
  }

  boolean hasSeenHeap() {
    return seenInHeap + expectedInHeap > 0;
  }

  void never() {
    due = NEVER;
    dueInHeap = NEVER;
  }

  /** Chooses one of the points that are still expected. */
  void anywhere() {
    never();
    if (expectedInHeap > seenInHeap && random.nextInt(3) > 0) {
      dueInHeap = random.nextInt(seenInHeap, expectedInHeap);
      lag = random.nextInt(3) / 2;
    } else {
      due = seen + random.nextInt(Math.max(2, expected - seen));
    }
  }

  /** Chooses one of the next few. */
  void within(int points) {
    never();
    due = seen + random.nextInt(points);
  }

  /** True from the chosen point on. */
  boolean tick(Point point) {
    if (point.touches(heap) && seenInHeap++ == dueInHeap) {
      due = seen + lag;
    }
    return seen++ >= due;
  }
}
