package dev.tricolor.collectors.internal.immix;

import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.space.ImmixSpace;
import dev.tricolor.gc.trace.MarkBits;
import java.util.function.LongConsumer;

/** Marks and sweeps its whole space in every collection. */
record MarkRegion(Range heap, MarkBits marks, ImmixSpace space) implements Collector {
  @Override
  public boolean tryAllocate(Allocation request) {
    return space.allocate(request) && request.grant(false);
  }

  @Override
  public void collectAll() {
    collect(false);
  }

  /** The blocks that one collection frees are room for the next to evacuate into. */
  @Override
  public boolean makeRoom(Allocation request) {
    return Collector.super.makeRoom(request)
        || (space.mayDefragment()
            && request.retryAfter(
                Collection.FULL, Collection.ALLOCATION_FAILURE, () -> collect(true)));
  }

  private void collect(boolean urgent) {
    marks.clear(heap.start(), heap.end());
    space.markHeap(urgent);
    space.sweep();
  }

  @Override
  public void detached(GcThread mutator) {
    space.detached(mutator);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    space.forEachObject(visitor);
  }

  @Override
  public long usedBytes() {
    return space.usedBytes();
  }
}
