package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.schedule.Point;
import java.util.List;
import java.util.SplittableRandom;

/** Chooses the points of a collector's thread at which a mutator is started. */
final class Starts {
  private final SplittableRandom random;

  // Of all conflicting points, of the collector's writes, and of its reads of the heap.
  private final Countdown any;
  private final Countdown atWrite;
  private final Countdown atScan;
  private int left;

  Starts(SplittableRandom random) {
    this.random = random;
    this.any = new Countdown(random);
    this.atWrite = new Countdown(random);
    this.atScan = new Countdown(random);
  }

  void reset() {
    List.of(any, atWrite, atScan).forEach(Countdown::reset);
    left = random.nextInt(5) < 2 ? 1 : random.nextInt(2, 5);
  }

  void atOnce() {
    any.atOnce();
  }

  /** An object can be hidden only while a path to it is unscanned, which is early. */
  void early() {
    if (atScan.hotLeft() > 0 && random.nextInt(4) > 0) {
      atScan.within(Math.min(atScan.hotLeft(), random.nextInt(1, 4)));
    } else {
      any.within(4);
    }
  }

  /** Mostly where the collector decides something, or looks at a slot that a mutator writes. */
  void anywhere() {
    never();
    Countdown some = random.nextBoolean() ? atWrite : atScan;
    if (some.hotLeft() > 0 && random.nextInt(3) > 0) {
      some.within(some.hotLeft());
    } else {
      any.anywhere();
    }
  }

  void never() {
    List.of(any, atWrite, atScan).forEach(Countdown::never);
  }

  /** A mutator has been started. */
  void planNext() {
    never();
    if (--left > 0 && random.nextInt(3) == 0) {
      any.within(3);
    } else if (left > 0) {
      anywhere();
    }
  }

  boolean isDue(Point point) {
    boolean meets = point.isHot() && point.meetsMutator();
    boolean writes = atWrite.tick(meets && point.kind() != Point.Kind.LOAD);
    boolean scans = atScan.tick(meets && point.readsHeap());
    return any.tick(meets || point.isRequest()) || writes || scans;
  }
}
