package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.WrittenPages;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.WatchedMemory;
import dev.tricolor.runtime.internal.memory.WriteTracking;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The written pages of a heap, from whichever memory lies under it. */
final class TrackedPages implements WrittenPages {
  private final Memory memory;
  private final Range heap;
  private WriteTracking.@Nullable Tracker tracker;

  TrackedPages(Memory memory, Range heap) {
    this.memory = memory;
    this.heap = heap;
  }

  /** As the heap starts, for the barrier of this name. A heap that is only measured never does. */
  void start(String barrier) {
    Memory innermost = memory;
    while (innermost instanceof WatchedMemory watched) {
      innermost = watched.memory();
    }
    try {
      tracker = ((WriteTracking) innermost).trackWrites(heap);
    } catch (BadInputException e) {
      throw new BadInputException("barrier " + barrier + " cannot run here: " + e.getMessage(), e);
    }
  }

  @Override
  public void drain(long from, long to, Visitor visitor) {
    long start = Math.max(from, heap.start());
    long end = Math.min(to, heap.end());
    if (start < end) {
      Objects.requireNonNull(tracker, "the heap has not started")
          .drain(
              start,
              end,
              (first, last) ->
                  visitor.visit(Math.max(first, heap.start()), Math.min(last, heap.end())));
    }
  }
}
