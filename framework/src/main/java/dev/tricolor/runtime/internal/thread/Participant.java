package dev.tricolor.runtime.internal.thread;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.World;
import dev.tricolor.memory.Memory;
import java.util.function.BooleanSupplier;

/**
 * A thread that pauses must stop: a mutator, or a collector thread in a concurrent phase. It
 * touches the heap only while RUNNING. A coordinator, which holds the world's lock, asks it to stop
 * and moves it from SAFE to HELD; both transitions out of SAFE are compare-and-sets, so only one
 * can win.
 */
public final class Participant implements GcThread {
  /** The bytes of zeroed memory that a participant needs. It starts in a safe region. */
  public static final int BYTES = Arena.LINE;

  private static final int SAFE = 0;
  private static final int RUNNING = 1;
  private static final int HELD = 2;

  // What the request word asks of the thread. The odd values keep another thread waiting.
  private static final int NOTHING = 0;
  private static final int STOP = 1;
  private static final int ANSWER = 2;
  private static final int ERRAND = 3;
  private static final int ON_ERRAND = 4;

  private final Memory memory;
  private final HeapThreads threads;
  private final World world;
  private final int id;
  private final long state;
  private final long request;
  private final BooleanSupplier isSafe;
  private final BooleanSupplier mayRun;
  private Runnable onResume = () -> {};

  /** It passes to the thread with the request. */
  private Runnable errand = () -> {};

  // The thread writes these, and only a report of a hang reads them.
  private ThreadHandle thread;
  private long resumptions;
  private boolean waiting;

  public Participant(Memory memory, HeapThreads threads, World world, int id, long address) {
    this.world = world;
    this.id = id;
    this.memory = memory;
    this.threads = threads;
    this.thread = threads.current();
    this.state = address;
    this.request = address + 8;
    this.isSafe = () -> memory.loadIntAcquire(state) == SAFE;
    this.mayRun = () -> asked() != STOP && isSafe.getAsBoolean();
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  public World world() {
    return world;
  }

  /** The int that a poll reads: not zero when something is asked of the thread. */
  public long pollWord() {
    return request;
  }

  @Override
  public boolean isWanted() {
    return (asked() & 1) != 0;
  }

  /** Before the thread first runs: what it does whenever a pause may have passed. */
  public void onResume(Runnable action) {
    onResume = action;
  }

  /** For the thread itself, after it has led a pause. */
  public void resume() {
    onResume.run();
  }

  /** Another thread's answer may be out of date. */
  public boolean isRunning() {
    return memory.loadInt(state) == RUNNING;
  }

  @Override
  public void poll() {
    noteThread();
    int asked = asked();
    if (asked == STOP) {
      enterSafeRegion();
      leaveSafeRegion();
    } else if (asked == ANSWER) {
      // A compare-and-set, here and in probe(), so that a request to stop is never overwritten.
      memory.compareAndSetInt(request, ANSWER, NOTHING);
    } else if (asked == ERRAND) {
      runErrand();
    }
  }

  public void enterSafeRegion() {
    // Pairs with hold(): the coordinator sees every store that this thread made while it ran.
    memory.storeIntRelease(state, SAFE);
    threads.signal();
  }

  public void leaveSafeRegion() {
    noteThread();
    do {
      threads.await(mayRun);
    } while (!memory.compareAndSetInt(state, SAFE, RUNNING));
    resumptions++;
    resume();
    // The coordinator may have missed so short a stay, and the thread need never poll otherwise.
    if (asked() == ERRAND) {
      runErrand();
    }
  }

  @Override
  public void awaitSafely(BooleanSupplier condition) {
    enterSafeRegion();
    waiting = true;
    threads.await(condition);
    waiting = false;
    leaveSafeRegion();
  }

  @Override
  public boolean awaitSafely(BooleanSupplier condition, long nanos) {
    enterSafeRegion();
    boolean met = threads.await(condition, nanos);
    leaveSafeRegion();
    return met;
  }

  /**
   * For the coordinator: has the thread do some work at its next poll, and waits for that. Unlike a
   * thread that is held, it never waits for the coordinator in turn.
   *
   * @return false, with nothing done, if the thread is in a safe region or enters one first
   */
  public boolean delegate(Runnable work) {
    if (isSafe.getAsBoolean()) {
      return false;
    }
    errand = work;
    memory.storeIntRelease(request, ERRAND);
    threads.awaitBriefly(() -> asked() == ERRAND ? isSafe.getAsBoolean() : asked() != ON_ERRAND);
    // The thread may have left its safe region again, so both claim the errand by compare-and-set.
    if (memory.compareAndSetInt(request, ERRAND, NOTHING)) {
      return false;
    }
    threads.await(() -> asked() != ON_ERRAND);
    return true;
  }

  public void requestStop() {
    memory.storeIntRelease(request, STOP);
  }

  /** Waits until the thread has stopped, and keeps it so. */
  public void hold() {
    do {
      threads.await(isSafe);
    } while (!memory.compareAndSetInt(state, SAFE, HELD));
  }

  /** The coordinator signals once it has released everyone. */
  public void release() {
    memory.storeInt(request, NOTHING);
    // Pairs with leaveSafeRegion(): the thread sees all that was done while it was held.
    memory.storeIntRelease(state, SAFE);
  }

  /** Whether it has been asked to stop, and still runs. */
  public boolean isHoldingUp() {
    return isWanted() && isRunning();
  }

  /** Asks for a sign of life at the next poll. True if the last request is still unanswered. */
  public boolean probe() {
    return !memory.compareAndSetInt(request, NOTHING, ANSWER);
  }

  /** The thread that last polled slowly or left a safe region. */
  public ThreadHandle thread() {
    return thread;
  }

  /** How often it has left a safe region. */
  public long resumptions() {
    return resumptions;
  }

  /** Whether it waits in {@link #awaitSafely(BooleanSupplier)}, which has no time limit. */
  public boolean isWaiting() {
    return waiting;
  }

  private void runErrand() {
    if (!memory.compareAndSetInt(request, ERRAND, ON_ERRAND)) {
      return;
    }
    try {
      errand.run();
    } catch (RuntimeException | Error e) {
      threads.fail(e);
      throw e;
    }
    // Pairs with delegate(): the coordinator sees all that the errand did.
    memory.storeIntRelease(request, NOTHING);
    threads.signal();
    resume();
  }

  private int asked() {
    return memory.loadIntAcquire(request);
  }

  private void noteThread() {
    if (!thread.isCurrent()) {
      thread = threads.current();
    }
  }
}
