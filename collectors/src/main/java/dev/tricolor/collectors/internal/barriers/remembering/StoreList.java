package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;

/**
 * Appel's store list: every slot written since the last collection is on the list, once for each
 * store. The mutator tests nothing; the collector sorts out what matters.
 */
public record StoreList(AddressLog stores) implements RememberingBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    stores.add(thread, slot);
  }

  @Override
  public void drain(Remembered remembered) {
    stores.drain(remembered::slot);
  }
}
