package dev.tricolor.runtime.internal.world;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.thread.Participant;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/**
 * What the runtime keeps for one attached mutator: its allocation buffer and its stack of roots.
 * The fields belong to the thread while it runs, and to the coordinator while it is held.
 *
 * <p>Frames grow up from the stack's base and held monitors down from its end, all in 8-byte slots.
 */
public abstract class MutatorThread implements BarrierContext {
  /** The allocation buffer's next free address and its end. */
  protected long top;

  protected long limit;

  /**
   * Objects from here up to {@link #top} are young, and no safepoint has passed since their birth.
   */
  protected long freshFrom;

  protected long stackTop;
  protected long monitorTop;

  /**
   * Slots below this address may be deferred, and 0 means that none is. It belongs to the thread,
   * so it may be too high, and is never too low.
   */
  protected long deferredBelow;

  protected final Machine machine;
  protected final long pollWord;

  private final int id;
  private final Participant participant;
  private final PendingAllocation allocation;
  private final Range stack;
  private long grantedBytes;
  private final SlotStack slots;
  private final Watermark watermark;

  // The thread writes these, and only a report of a hang reads them.
  private long monitorWaits;
  private boolean awaitsMonitor;

  /** A mutator's number, and the memory that goes with that number. */
  public record Seat(Machine machine, int id, Participant participant, Range stack) {}

  // Its parts only keep the reference.
  @SuppressWarnings("this-escape")
  protected MutatorThread(Seat seat) {
    this.machine = seat.machine();
    this.id = seat.id();
    this.participant = seat.participant();
    this.pollWord = participant.pollWord();
    this.stack = seat.stack();
    this.stackTop = stack.start();
    this.monitorTop = stack.end();
    this.allocation = new PendingAllocation(this, machine);
    this.slots = new SlotStack(this, machine.memory(), stack);
    this.watermark = machine.safepoints().newWatermark(this, slots);
    participant.onResume(watermark::resume);
  }

  @Override
  public final int id() {
    return id;
  }

  public final Machine machine() {
    return machine;
  }

  public final Participant participant() {
    return participant;
  }

  public final PendingAllocation allocation() {
    return allocation;
  }

  public final Range stack() {
    return stack;
  }

  public final Watermark watermark() {
    return watermark;
  }

  /** Gives the thread frames of a second kind, whose owner knows which of their slots are live. */
  public final void mapFrames(RootStack frames) {
    watermark.map(frames);
  }

  /** While it is stopped: shows the object of each frame's root, and changes nothing. */
  public final void forEachFrameRoot(LongConsumer visitor) {
    LongUnaryOperator current = showing(visitor, LongUnaryOperator.identity());
    LongUnaryOperator deferred = showing(visitor, watermark::resolve);
    slots.update(current, deferred);
    watermark.updateMapped(current, deferred);
  }

  /** The same for the objects whose monitors it holds. */
  public final void forEachMonitor(LongConsumer visitor) {
    slots.updateMonitors(
        showing(visitor, LongUnaryOperator.identity()), showing(visitor, watermark::resolve));
  }

  public final boolean hasRoom(long bytes) {
    return top + bytes <= limit;
  }

  /** Whether the first stores to an object need no barrier. */
  public final boolean isFresh(long object) {
    // One branch, where C2 would keep two and then test their outcome again.
    return ((object - freshFrom) | (top - 1 - object)) >= 0;
  }

  /** Replaces each of the thread's non-null roots by what the function makes of it. */
  public final void updateRoots(LongUnaryOperator function) {
    if (watermark.catchUp()) {
      machine.flush(this);
    }
    slots.update(function, function);
    watermark.updateMapped(function, function);
    slots.updateMonitors(function, function);
  }

  /** The thread is about to run with {@link #deferredBelow} set. */
  protected abstract void leavesSlotsDeferred();

  /** Updates the deferred slots from this one up, and some that it will return to next. */
  protected final void passWatermark(long slot) {
    long bottom = slot + 8 - watermark.stepBytes();
    watermark.holding(this, function -> slots.lowerTo(bottom, function));
  }

  /** Waits for the monitor of the object that it has pushed last. */
  public final void awaitMonitor(Runnable wait) {
    monitorWaits++;
    awaitsMonitor = true;
    wait.run();
    awaitsMonitor = false;
  }

  /** A number for its present wait for a monitor, or 0. */
  public final long monitorWait() {
    return awaitsMonitor ? monitorWaits : 0;
  }

  /** The object of that wait. */
  public final long awaitedMonitor() {
    long slot = monitorTop;
    return slot < stack.end() ? machine.memory().loadLong(slot) : 0;
  }

  public final boolean holdsMonitor(long object) {
    return findMonitor(monitorTop + (awaitsMonitor ? 8 : 0), object) != 0;
  }

  /** The first slot from here on that holds the object, or 0. */
  protected final long findMonitor(long from, long object) {
    for (long slot = from; slot < stack.end(); slot += 8) {
      if (machine.memory().loadLong(slot) == object) {
        return slot;
      }
    }
    return 0;
  }

  final long allocatedBytes() {
    return grantedBytes - bufferRoom();
  }

  final long bufferRoom() {
    return limit - top;
  }

  /** Takes room that the allocation buffer has. */
  public final long bump(long bytes) {
    top += bytes;
    return top - bytes;
  }

  final void granted(long from, long used, long to, boolean young) {
    grantedBytes += to - from;
    if (to > used || bufferRoom() == 0) {
      retireBuffer();
      top = used;
      limit = to;
      freshFrom = young && machine.options().elidesBarriers() ? from : to;
    }
  }

  /** Leaves the rest of the buffer parsable. */
  final void retireBuffer() {
    if (top < limit) {
      grantedBytes -= bufferRoom();
      machine.objects().fill(top, limit);
      machine.collector().bufferRetired(top, limit);
    }
    top = 0;
    limit = 0;
    freshFrom = 0;
  }

  private static LongUnaryOperator showing(LongConsumer visitor, LongUnaryOperator resolve) {
    return root -> {
      visitor.accept(resolve.applyAsLong(root));
      return root;
    };
  }
}
