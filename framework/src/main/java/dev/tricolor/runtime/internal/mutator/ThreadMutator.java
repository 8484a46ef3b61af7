package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.OutOfLine;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.barrier.Access;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.support.internal.text.Sizes;
import java.util.function.BooleanSupplier;

/** What a mutator does as a thread: it locks, waits, polls, blocks and leaves. */
public abstract class ThreadMutator extends MutatorThread implements Mutator {
  final MutatorWiring wiring;
  final Memory memory;
  final Access access;
  final AccessChecks checks;
  final Custody custody;
  private boolean closed;

  ThreadMutator(MutatorWiring wiring, Seat seat) {
    super(seat);
    this.memory = wiring.memory();
    this.access = wiring.access();
    this.wiring = wiring;
    this.custody = new Custody(machine.threads(), wiring.verifies());
    this.checks = new AccessChecks(machine.heap(), machine.types(), access.addresses(), custody);
  }

  /** Throws if the heap has failed or is closed. Any thread may ask. */
  public final void checkAlive() {
    machine.threads().checkAlive();
  }

  public final Handles handles() {
    return wiring.handles();
  }

  /** Whether every allocation must take the slow path, which counts it. */
  public final boolean countsAllocations() {
    return wiring.everyAllocationIsSlow();
  }

  final void pollSlowly() {
    OutOfLine.call(
        (self, first, second) -> {
          self.poll();
          return 0;
        },
        participant(),
        0,
        0);
  }

  final void passWatermarkSlowly(long slot) {
    OutOfLine.call(
        (self, address, unused) -> {
          self.passWatermark(address);
          return 0;
        },
        this,
        slot,
        0);
  }

  // The fast paths check nothing unless the heap verifies.

  final void checkValue(long reference) {
    if (wiring.verifies()) {
      checks.value(reference);
    }
  }

  final void checkFrame(long frame) {
    custody.unwind();
    if (wiring.verifies() && (frame < stack().start() || frame > stackTop)) {
      throw new HeapFault("a mutator left a frame that it does not have");
    }
  }

  final void checkFrameSlot(long frame, int slot) {
    custody.use();
    if (wiring.verifies()
        && (slot < 0 || frame < stack().start() || frame + 8L * slot >= stackTop)) {
      throw new HeapFault("a mutator used a frame slot that it does not have");
    }
  }

  final RuntimeException stackOverflow() {
    return new BadInputException(
        "a mutator's frames need more than "
            + Sizes.format(stack().bytes())
            + "; raise stack-size");
  }

  @Override
  public final void awaitFinalizers() {
    custody.use();
    participant().awaitSafely(() -> !machine.globals().areFinalizersDue());
  }

  @Override
  public final void lock(long object) {
    checks.object(object);
    if (!hasRoomForMonitors(1)) {
      throw stackOverflow();
    }
    boolean held = findMonitor(monitorTop, object) != 0;
    pushMonitor(object);
    custody.locked();
    if (!held) {
      wiring.monitors().acquire(this, monitorTop);
    }
  }

  /**
   * Takes a monitor unless another thread has it, or too little room would be left. No safepoint.
   */
  public final boolean tryLock(long object, int spare) {
    if (!hasRoomForMonitors(1 + spare)
        || (!wiring.monitors().acquireIfFree(machine.addressOf(object))
            && findMonitor(monitorTop, object) == 0)) {
      return false;
    }
    pushMonitor(object);
    custody.lockedElsewhere();
    return true;
  }

  public final boolean hasRoomForMonitors(int count) {
    return monitorTop - 8L * count >= stackTop;
  }

  /** What to wait for, in a safe region, after {@link #tryLock} has failed. */
  public final BooleanSupplier contend(long object) {
    return wiring.monitors().contend(machine.addressOf(object));
  }

  private void pushMonitor(long object) {
    monitorTop -= 8;
    access.all().beforeFrameStore(this, object);
    memory.storeLong(monitorTop, object);
  }

  @Override
  public final void unlock(long object) {
    custody.use();
    if (!tryUnlock(object)) {
      throw new IllegalMonitorStateException("this mutator does not hold the monitor");
    }
  }

  /** False if this mutator does not hold the monitor. */
  public final boolean tryUnlock(long object) {
    long slot = findMonitor(monitorTop, object);
    if (slot == 0) {
      return false;
    }
    custody.unlocked((int) ((stack().end() - slot) / 8) - 1);
    memory.storeLong(slot, memory.loadLong(monitorTop));
    monitorTop += 8;
    if (findMonitor(monitorTop, object) == 0) {
      wiring.monitors().release(machine.addressOf(object));
    }
    return true;
  }

  /** Gives up every monitor, as a thread that has failed must. */
  public final void unlockAll() {
    while (monitorTop < stack().end()) {
      tryUnlock(memory.loadLong(monitorTop));
    }
  }

  @Override
  public final void enterSafeRegion() {
    requireRunning();
    custody.enteredSafeRegion();
    participant().enterSafeRegion();
  }

  @Override
  public final void leaveSafeRegion() {
    if (closed || participant().isRunning()) {
      throw new IllegalStateException("the mutator is not in a safe region");
    }
    participant().leaveSafeRegion();
    custody.leftSafeRegion();
  }

  @Override
  public final void collect(Collect kind) {
    requireRunning();
    machine.collector().collect(participant(), kind, Collection.REQUESTED);
  }

  @Override
  public final void idle() {
    requireRunning();
    poll();
    machine.collector().idle(participant());
  }

  private void requireRunning() {
    if (closed || !participant().isRunning()) {
      machine.threads().checkAlive();
      throw new IllegalStateException("the mutator is closed, or in a safe region");
    }
    custody.use();
  }

  @Override
  public final void close() {
    if (!closed) {
      closed = true;
      custody.closed();
      machine.safepoints().detach(this, this::unlockAll);
    }
  }

  final boolean isClosed() {
    return closed;
  }
}
