package dev.tricolor.runtime.internal.world;

import java.util.function.LongUnaryOperator;
import dev.tricolor.memory.Memory;
import dev.tricolor.gc.Range;
/**
 * The frames and held monitors of a mutator, which are plain slots. The deferred ones are the
 * lowest frames, and all the monitors or none.
 */
final class SlotStack implements RootStack {
  private final MutatorThread thread;
  private final Memory memory;
  private final Range range;

  /** The frames below this address are deferred. */
  private long frontier;

  /** The monitors from this address on are deferred. */
  private long monitors;

  SlotStack(MutatorThread thread, Memory memory, Range range) {
    this.thread = thread;
    this.memory = memory;
    this.range = range;
  }

  @Override
  public void update(LongUnaryOperator current, LongUnaryOperator deferred) {
    long first = Math.max(frontier, range.start());
    update(range.start(), first, deferred);
    update(first, thread.stackTop, current);
  }

  void updateMonitors(LongUnaryOperator current, LongUnaryOperator deferred) {
    update(thread.monitorTop, range.end(), monitors == 0 ? current : deferred);
  }

  @Override
  public void defer() {
    frontier = thread.stackTop;
    monitors = thread.monitorTop;
  }

  @Override
  public void updateUntested(LongUnaryOperator function) {
    if (monitors != 0) {
      update(monitors, range.end(), function);
      monitors = 0;
    }
  }

  @Override
  public boolean updateSome(LongUnaryOperator function, long bytes) {
    updateUntested(function);
    return lower(frontier, frontier - bytes, function) == 0;
  }

  /**
   * Gives up the deferred slots from {@code top} on, and updates those between there and {@code
   * bottom}.
   *
   * @return the address below which slots are still deferred, or 0 if none is
   */
  long lower(long top, long bottom, LongUnaryOperator function) {
    long end = Math.min(frontier, top);
    long start = Math.min(end, Math.max(range.start(), bottom));
    update(start, end, function);
    frontier = start > range.start() ? start : 0;
    return frontier;
  }

  private void update(long from, long to, LongUnaryOperator function) {
    for (long slot = from; slot < to; slot += 8) {
      long reference = memory.loadLong(slot);
      if (reference != 0) {
        long updated = function.applyAsLong(reference);
        if (updated != reference) {
          memory.storeLong(slot, updated);
        }
      }
    }
  }
}
