package dev.tricolor.collectors.internal.ranked.train;

import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.collectors.internal.ranked.Ranks;
import dev.tricolor.collectors.internal.ranked.RegionRemsets;
import dev.tricolor.gc.Span;
import org.agrona.collections.LongArrayQueue;

/** A queue of cars. A car's rank is its train's number, from 1, and then its place in the train. */
final class Train {
  private static final int NUMBER_SHIFT = 32;

  private final RankedSpace space;
  private final long number;
  private final LongArrayQueue cars = new LongArrayQueue();
  private long coupled;

  /** The last car, if there is one and it can take more objects. */
  private long open;

  Train(RankedSpace space, long number) {
    this.space = space;
    this.number = number;
  }

  /** The train of a car with this rank; 0 for the young generation. */
  static long numberOf(long rank) {
    return rank >>> NUMBER_SHIFT;
  }

  long number() {
    return number;
  }

  int length() {
    return cars.size();
  }

  /** Makes a region, or a large object's run, the last car. */
  void couple(long car) {
    space.setRank(car, number << NUMBER_SHIFT | coupled++);
    cars.addLong(car);
    open = space.isLarge(car) ? 0 : car;
  }

  /** Couples a car that is still being emptied around the object that stays in it. */
  void coupleClosed(long car) {
    couple(car);
    open = 0;
  }

  long uncoupleFirst() {
    long car = cars.pollLong();
    open = car == open ? 0 : open;
    return car;
  }

  /** In the last car, or in a new one. */
  boolean allocate(long min, long desired, Span into) {
    while (open == 0 || !space.regions().allocateIn(open, min, desired, into)) {
      long car = space.take(Ranks.YOUNG);
      if (car == 0) {
        return false;
      }
      couple(car);
    }
    return true;
  }

  /** Some object here that a later train points to, or 0. */
  long targetOfLaterTrain(RegionRemsets remsets) {
    long target = 0;
    for (LongArrayQueue.LongIterator each = cars.iterator(); target == 0 && each.hasNext(); ) {
      target = remsets.targetFrom(each.nextValue(), (number + 1) << NUMBER_SHIFT);
    }
    return target;
  }
}
