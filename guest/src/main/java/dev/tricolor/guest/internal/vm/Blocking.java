package dev.tricolor.guest.internal.vm;

import dev.tricolor.runtime.internal.mutator.ThreadMutator;
import dev.tricolor.runtime.internal.thread.Participant;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How a guest thread waits. It does so in a safe region, so it holds up no pause. When the guest
 * ends, a thread that is blocked is abandoned: another closes its mutator, and it never runs again.
 */
public final class Blocking {
  public static final long FOREVER = Long.MAX_VALUE;

  private enum State {
    RUNNING,
    BLOCKED,
    ABANDONED
  }

  private final Participant participant;
  private final Thread host = Thread.currentThread();
  private final AtomicReference<State> state = new AtomicReference<>(State.RUNNING);

  /** That of {@code LockSupport}. */
  public final AtomicBoolean permit = new AtomicBoolean();

  /** Set by an interrupt and by a notification. */
  public final AtomicBoolean alarm = new AtomicBoolean();

  Blocking(ThreadMutator mutator) {
    participant = mutator.participant();
  }

  /** Runs an action that touches no object of the guest. */
  public <T extends @Nullable Object> T during(Supplier<T> action) {
    participant.enterSafeRegion();
    state.set(State.BLOCKED);
    try {
      return action.get();
    } finally {
      resume();
    }
  }

  public void run(Runnable action) {
    var unused =
        during(
            () -> {
              action.run();
              return true;
            });
  }

  private void resume() {
    if (!state.compareAndSet(State.BLOCKED, State.RUNNING)) {
      throw new Halted();
    }
    participant.leaveSafeRegion();
  }

  /** Waits until a flag is set or the time is up, and clears the flag. */
  public void await(AtomicBoolean flag, long nanos) {
    if (!flag.getAndSet(false)) {
      run(() -> park(flag, nanos));
      flag.set(false);
    }
  }

  private void park(AtomicBoolean flag, long nanos) {
    long start = System.nanoTime();
    for (long left = nanos;
        left > 0 && !flag.get() && state.get() == State.BLOCKED;
        left = nanos - (System.nanoTime() - start)) {
      LockSupport.parkNanos(left);
    }
  }

  public void wake(AtomicBoolean flag) {
    flag.set(true);
    LockSupport.unpark(host);
  }

  boolean tryAbandon() {
    boolean abandoned = state.compareAndSet(State.BLOCKED, State.ABANDONED);
    LockSupport.unpark(host);
    return abandoned;
  }

  boolean isAbandoned() {
    return state.get() == State.ABANDONED;
  }
}
