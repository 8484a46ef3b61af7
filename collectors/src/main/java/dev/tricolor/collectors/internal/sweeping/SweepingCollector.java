package dev.tricolor.collectors.internal.sweeping;

import dev.tricolor.gc.Collector;
import dev.tricolor.gc.space.MarkSweepSpace;
import java.util.function.LongConsumer;

/** A collector whose whole heap is one {@link MarkSweepSpace}. */
public interface SweepingCollector extends Collector {
  MarkSweepSpace space();

  @Override
  default void bufferRetired(long from, long to) {
    space().giveBack(from, to);
  }

  @Override
  default void forEachObject(LongConsumer visitor) {
    space().forEachObject(visitor);
  }

  @Override
  default long usedBytes() {
    return space().usedBytes();
  }
}
