package dev.tricolor.runtime.internal.barrier.guard;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import java.util.function.LongConsumer;

/** A log that a barrier gets in a verifying heap. */
record CheckedLog(AddressLog log, Confinement check) implements AddressLog {
  @Override
  public void add(BarrierContext thread, long address) {
    log.add(check.thread(thread), check.place("logged", address));
  }

  @Override
  public boolean isFull(BarrierContext thread) {
    return log.isFull(check.thread(thread));
  }

  @Override
  public long removeLast(BarrierContext thread) {
    return log.removeLast(check.thread(thread));
  }

  @Override
  public void drain(LongConsumer visitor) {
    log.drain(visitor);
  }
}
