package dev.tricolor.workload.internal.stage;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.mutator.ThreadMutator;
import dev.tricolor.workload.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * A stage of real threads. They last as long as the stage; each joins the heap with its first task
 * and waits for the next in a safe region.
 */
public final class ThreadedStage implements Stage, AutoCloseable {
  private final Heap heap;
  private final int threads;
  private final long seed;
  final RequestListener requests;
  final FirstFailure failure = new FirstFailure();
  private final List<StageThread> others = new ArrayList<>();
  final List<ArrivalSchedule> arrivals;
  private final AtomicBoolean busy = new AtomicBoolean();
  private boolean closed;

  /** Requests come in a closed loop. */
  public ThreadedStage(Heap heap, int threads, long seed, RequestListener requests) {
    this(heap, threads, seed, ArrivalSchedule.CLOSED_LOOP, requests);
  }

  /** The threads share {@code rate} requests a second equally. */
  public ThreadedStage(Heap heap, int threads, long seed, double rate, RequestListener requests) {
    if (threads < 1) {
      throw new BadInputException("threads must be at least 1, not " + threads);
    }
    this.heap = heap;
    this.threads = threads;
    this.seed = seed;
    this.requests = requests;
    arrivals = Stream.generate(() -> new ArrivalSchedule(rate, threads)).limit(threads).toList();
    for (int index = 1; index < threads; index++) {
      StageThread other = new StageThread(this, index);
      other.start();
      others.add(other);
    }
  }

  static String threadName(int index) {
    return "tricolor-mutator-" + index;
  }

  /** Before each iteration. Within one, a backlog carries over from task to task. */
  public void restartArrivals() {
    arrivals.forEach(ArrivalSchedule::restart);
  }

  @Override
  public Heap heap() {
    return heap;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public long inParallel(Mutator main, Task task) {
    if (closed) {
      throw new IllegalStateException("the stage is closed");
    } else if (!busy.compareAndSet(false, true)) {
      throw new IllegalStateException(
          "inParallel was called while the stage's threads were at another task");
    }
    others.forEach(other -> other.submit(task));
    long[] sum = {0};
    boolean done = attempt(() -> sum[0] = new Shift(this, 0, main).run(task));
    if (!done && main instanceof ThreadMutator failed) {
      attempt(failed::unlockAll); // Another thread may be waiting for one of its monitors.
    }
    // Even on a failed heap the others are awaited: they may still be using its memory.
    boolean safe = attempt(main::enterSafeRegion);
    others.forEach(other -> sum[0] += other.await());
    if (safe) {
      attempt(main::leaveSafeRegion);
    }
    busy.set(false);
    failure.rethrow();
    return sum[0];
  }

  /**
   * Detaches and ends the threads. Leaving a heap may wait for a pause, so the caller's own mutator
   * must already be closed or in a safe region.
   */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      others.forEach(other -> other.submit(null));
      others.forEach(StageThread::await);
      failure.rethrow();
    }
  }

  private boolean attempt(Runnable step) {
    try {
      step.run();
      return true;
    } catch (Throwable e) {
      failure.record(e);
      return false;
    }
  }
}
