package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;

/**
 * Blackburn and Hosking's boundary barrier: every old slot that points to a young object is in the
 * log, once for each store that made it so. Where the young objects lie above one address, its two
 * tests are comparisons with that address, and read no metadata. It needs no fence and no atomic:
 * each thread has its own buffer, and only a pause moves the boundary or reads the log.
 */
public record Boundary(Generations generations, AddressLog log) implements RememberingBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    if (!generations.isYoung(slot) && generations.isYoung(value)) {
      log.add(thread, slot);
    }
  }

  @Override
  public void drain(Remembered remembered) {
    log.drain(remembered::slot);
  }
}
