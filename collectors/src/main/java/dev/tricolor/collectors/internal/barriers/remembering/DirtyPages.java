package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.WrittenPages;
import dev.tricolor.object.Slots;

/**
 * Virtual dirty bits, as in Xerox's Portable Common Runtime: every old slot written since the last
 * collection lies on a page that the kernel knows to be written. A store runs no hook. It pays with
 * a fault at the first write to each page, whether that writes a reference or not.
 */
public record DirtyPages(Generations generations, WrittenPages pages, Slots slots)
    implements RememberingBarrier {
  @Override
  public void drain(Remembered remembered) {
    pages.drain(generations.oldStart(), generations.oldEnd(), remembered::slotsIn);
  }

  /** Only a write dirties a page, so the slot is given the value that it has. */
  @Override
  public void edgeCreated(BarrierContext thread, long holder, long slot, long value) {
    slots.store(slot, value);
  }
}
