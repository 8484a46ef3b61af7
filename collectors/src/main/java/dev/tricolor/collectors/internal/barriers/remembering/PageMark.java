package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SideTable;

/**
 * Page marking: every old slot written since the last collection lies on a dirty page. As with a
 * write-protected page, only the first store to it does any work, and the collector scans all of
 * it. The test is in software, so no trap is paid for.
 */
public record PageMark(Generations generations, @Entries(per = Entries.Per.PAGE) SideTable pages)
    implements RememberingBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    // Pages are cleaned only in pauses, so the test needs no fence.
    if (pages.get(slot) == 0) {
      pages.set(slot, 1);
    }
  }

  @Override
  public void drain(Remembered remembered) {
    pages.forEachNonZero(
        generations.oldStart(),
        generations.oldEnd(),
        page -> {
          remembered.slotsIn(page, page + pages.granule());
          pages.set(page, 0);
        });
  }
}
