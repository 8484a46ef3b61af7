package dev.tricolor.collectors.internal;

import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.space.BumpSpace;
import java.util.function.LongConsumer;

/** A collector whose whole heap is one {@link BumpSpace}. */
public interface BumpCollector extends Collector {
  Context context();

  BumpSpace space();

  @Override
  default void start() {
    Range heap = context().heap();
    space().place(heap.start(), heap.start(), heap.end());
  }

  @Override
  default boolean tryAllocate(Allocation request) {
    return space().allocate(request.bytes(), request.desiredBytes(), request.span())
        && request.grant(false);
  }

  @Override
  default void forEachObject(LongConsumer visitor) {
    context().objects().forEachObject(space().start(), space().top(), visitor);
  }

  @Override
  default long usedBytes() {
    return space().usedBytes();
  }
}
