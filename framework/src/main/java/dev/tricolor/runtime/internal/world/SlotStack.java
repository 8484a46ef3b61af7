package dev.tricolor.runtime.internal.world;

import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import java.util.function.LongUnaryOperator;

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
    thread.deferredBelow = frontier;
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
  public void resume(LongUnaryOperator function, long bytes) {
    lowerTo(thread.stackTop - bytes, function);
    if (frontier != 0) {
      thread.leavesSlotsDeferred();
    }
  }

  @Override
  public boolean updateSome(LongUnaryOperator function, long bytes) {
    updateUntested(function);
    lower(frontier, frontier - bytes, function);
    return frontier == 0;
  }

  /**
   * For the thread itself: gives up the slots that it has popped, and updates the others down to
   * here.
   */
  void lowerTo(long bottom, LongUnaryOperator function) {
    lower(thread.stackTop, bottom, function);
    thread.deferredBelow = frontier;
  }

  private void lower(long top, long bottom, LongUnaryOperator function) {
    long end = Math.min(frontier, top);
    long start = Math.min(end, Math.max(range.start(), bottom));
    update(start, end, function);
    frontier = start > range.start() ? start : 0;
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
