package dev.tricolor.runtime.internal.barrier.count;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import java.util.function.LongConsumer;

/** Notices when an entry is added. */
record CountedLog(AddressLog log, Runnable changed) implements AddressLog {
  @Override
  public void add(BarrierContext thread, long address) {
    changed.run();
    log.add(thread, address);
  }

  @Override
  public boolean isFull(BarrierContext thread) {
    return log.isFull(thread);
  }

  @Override
  public long removeLast(BarrierContext thread) {
    return log.removeLast(thread);
  }

  @Override
  public void drain(LongConsumer visitor) {
    log.drain(visitor);
  }
}
