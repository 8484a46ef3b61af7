package dev.tricolor.collectors.internal.barriers.combined;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SideTable;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * V8's barrier. Every old slot that points to a young object has its bit in a slot set, and no
 * black object points to a white one, because every reference that is stored is shaded. Frames have
 * no barrier, so they are scanned again when marking ends.
 *
 * @param pages those that have a bit in the set; V8 allocates a page's bits when it first needs one
 */
public record V8(
    Generations generations,
    Marking marking,
    @Entries(per = Entries.Per.SLOT, bits = 1) SideTable oldToNew,
    @Entries(per = Entries.Per.PAGE) SideTable pages)
    implements RememberingBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    if (generations.isYoung(value) && !generations.isYoung(holder)) {
      // The bit is set by an atomic, or a store to the next slot could erase it.
      oldToNew.set(slot, 1);
      pages.set(slot, 1);
    }
    // To test the holder's colour would race with the marker's scan, and so would need a fence.
    if (marking.isActive()) {
      marking.shade(thread, value);
    }
  }

  @Override
  public void drain(Remembered remembered) {
    long oldEnd = generations.oldEnd();
    LongConsumer slot = remembered::slot;
    pages.forEachNonZero(
        generations.oldStart(),
        oldEnd,
        page -> {
          long end = Math.min(page + pages.granule(), oldEnd);
          oldToNew.forEachNonZero(page, end, slot);
          oldToNew.fill(page, end, 0);
          pages.set(page, 0);
        });
  }

  @Override
  public Optional<Protocol> protocol() {
    return Optional.of(new Protocol(Protocol.Roots.RESCAN, Protocol.NewObjects.BLACK));
  }
}
