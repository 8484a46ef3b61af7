package dev.tricolor.internal.thread;

import dev.tricolor.internal.memory.Arena;
import dev.tricolor.memory.Memory;
import java.util.function.BooleanSupplier;

/**
 * A thread that pauses must stop: a mutator, or a collector thread in a concurrent phase. It
 * touches the heap only while RUNNING. A coordinator, which holds the world's lock, asks it to stop
 * and moves it from SAFE to HELD; both transitions out of SAFE are compare-and-sets, so only one
 * can win.
 */
public final class Participant {
  /** The bytes of zeroed memory that a participant needs. It starts in a safe region. */
  public static final int BYTES = Arena.LINE;

  private static final int SAFE = 0;
  private static final int RUNNING = 1;
  private static final int HELD = 2;

  private final Memory memory;
  private final Threads threads;
  private final long state;
  private final long request;
  private final BooleanSupplier isSafe;
  private final BooleanSupplier mayRun;

  public Participant(Memory memory, Threads threads, long address) {
    this.memory = memory;
    this.threads = threads;
    this.state = address;
    this.request = address + 8;
    this.isSafe = () -> memory.loadIntAcquire(state) == SAFE;
    this.mayRun = () -> !isWanted() && isSafe.getAsBoolean();
  }

  /** The int that a poll reads: not zero when the thread should stop. */
  public long pollWord() {
    return request;
  }

  public boolean isWanted() {
    return memory.loadIntAcquire(request) != 0;
  }

  /** Whether the thread could leave its safe region without waiting. */
  public boolean mayRun() {
    return mayRun.getAsBoolean();
  }

  /** For the thread itself to ask. */
  public boolean isRunning() {
    return memory.loadInt(state) == RUNNING;
  }

  public void poll() {
    if (isWanted()) {
      enterSafeRegion();
      leaveSafeRegion();
    }
  }

  public void enterSafeRegion() {
    // Pairs with hold(): the coordinator sees every store that this thread made while it ran.
    memory.storeIntRelease(state, SAFE);
    threads.signal();
  }

  public void leaveSafeRegion() {
    do {
      threads.await(mayRun);
    } while (!memory.compareAndSetInt(state, SAFE, RUNNING));
  }

  /** Waits in a safe region. The condition must not read the heap, which may move meanwhile. */
  public void awaitSafely(BooleanSupplier condition) {
    enterSafeRegion();
    threads.await(condition);
    leaveSafeRegion();
  }

  public boolean awaitSafely(BooleanSupplier condition, long nanos) {
    enterSafeRegion();
    boolean met = threads.await(condition, nanos);
    leaveSafeRegion();
    return met;
  }

  public void requestStop() {
    memory.storeIntRelease(request, 1);
  }

  /** Waits until the thread has stopped, and keeps it so. */
  public void hold() {
    do {
      threads.await(isSafe);
    } while (!memory.compareAndSetInt(state, SAFE, HELD));
  }

  /** The coordinator signals once it has released everyone. */
  public void release() {
    memory.storeInt(request, 0);
    // Pairs with leaveSafeRegion(): the thread sees all that was done while it was held.
    memory.storeIntRelease(state, SAFE);
  }
}
