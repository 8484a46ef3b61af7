package dev.tricolor.internal.mutator;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.internal.barrier.Access;
import dev.tricolor.internal.jit.OutOfLine;
import dev.tricolor.internal.runtime.Causes;
import dev.tricolor.internal.runtime.Machine;
import dev.tricolor.internal.runtime.MutatorThread;
import dev.tricolor.internal.text.Sizes;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;

/** What a mutator does as a thread: it locks, waits, polls, blocks and leaves. */
public abstract class ThreadMutator extends MutatorThread implements Mutator {
  private final Machine machine;
  private final Memory memory;
  private final Access access;
  private final Monitors monitors;
  final AccessChecks checks;
  private boolean closed;

  ThreadMutator(MutatorWiring wiring, Seat seat) {
    super(seat);
    this.machine = seat.machine();
    this.memory = wiring.memory();
    this.access = wiring.access();
    this.monitors = wiring.services().monitors();
    this.checks = new AccessChecks(machine.heap(), machine.types(), access.addresses());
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

  final RuntimeException stackOverflow() {
    return new BadInputException(
        "a mutator's frames need more than "
            + Sizes.format(stack().bytes())
            + "; raise stack-size");
  }

  @Override
  public final void awaitFinalizers() {
    participant().awaitSafely(() -> !machine.globals().areFinalizersDue());
  }

  @Override
  public final void lock(long object) {
    checks.object(object);
    if (monitorTop - 8 < stackTop) {
      throw stackOverflow();
    }
    boolean held = findMonitor(object) != 0;
    monitorTop -= 8;
    access.all().beforeFrameStore(this, object);
    memory.storeLong(monitorTop, object);
    if (!held) {
      monitors.acquire(participant(), monitorTop);
    }
  }

  @Override
  public final void unlock(long object) {
    long slot = findMonitor(object);
    if (slot == 0) {
      throw new IllegalMonitorStateException("this mutator does not hold the monitor");
    }
    memory.storeLong(slot, memory.loadLong(monitorTop));
    monitorTop += 8;
    if (findMonitor(object) == 0) {
      monitors.release(machine.addressOf(object));
    }
  }

  /** Gives up every monitor, as a thread that has failed must. */
  public final void unlockAll() {
    while (monitorTop < stack().end()) {
      unlock(memory.loadLong(monitorTop));
    }
  }

  private long findMonitor(long object) {
    for (long slot = monitorTop; slot < stack().end(); slot += 8) {
      if (memory.loadLong(slot) == object) {
        return slot;
      }
    }
    return 0;
  }

  @Override
  public final void enterSafeRegion() {
    requireRunning();
    participant().enterSafeRegion();
  }

  @Override
  public final void leaveSafeRegion() {
    if (closed || participant().isRunning()) {
      throw new IllegalStateException("the mutator is not in a safe region");
    }
    participant().leaveSafeRegion();
  }

  @Override
  public final void collect(Collect kind) {
    requireRunning();
    machine.collector().collect(this, kind, Causes.REQUESTED);
  }

  @Override
  public final void idle() {
    requireRunning();
    poll();
    machine.collector().idle(this);
  }

  private void requireRunning() {
    if (closed || !participant().isRunning()) {
      machine.threads().checkAlive();
      throw new IllegalStateException("the mutator is closed, or in a safe region");
    }
  }

  @Override
  public final void close() {
    if (!closed) {
      closed = true;
      machine.roster().detach(this, this::unlockAll);
    }
  }

  final boolean isClosed() {
    return closed;
  }
}
