package dev.tricolor.workload.internal.stage;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.workload.Stage;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** A thread that runs one task after another, with its mutator in a safe region in between. */
final class StageThread {
  private final int index;
  private final Heap heap;
  private final FirstFailure failure;
  private final RequestListener requests;
  private final ArrivalSchedule arrivals;
  private final Thread thread;

  // The two semaphores order every access to the task and the result.
  private final Semaphore started = new Semaphore(0);
  private final Semaphore finished = new Semaphore(0);
  private Stage.@Nullable Task task;
  private long result;

  private @Nullable Mutator mutator;

  StageThread(
      int index,
      Heap heap,
      FirstFailure failure,
      ArrivalSchedule arrivals,
      RequestListener requests) {
    this.arrivals = arrivals;
    this.index = index;
    this.heap = heap;
    this.failure = failure;
    this.requests = requests;
    thread = new Thread(this::serve, ThreadedStage.threadName(index));
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  /** Hands over the next task, or null to make the thread leave the heap and end. */
  void submit(Stage.@Nullable Task next) {
    task = next;
    started.release();
  }

  /** Waits for whatever was submitted last. */
  long await() {
    finished.acquireUninterruptibly();
    return result;
  }

  private void serve() {
    for (boolean more = true; more; ) {
      started.acquireUninterruptibly();
      Stage.Task next = task;
      more = next != null;
      try {
        if (next == null) {
          detach();
        } else {
          perform(next);
        }
      } catch (Throwable e) {
        failure.record(e);
      } finally {
        finished.release();
      }
    }
  }

  private void perform(Stage.Task next) {
    try {
      Mutator running = resume();
      result = new Shift(index, running, failure, arrivals, requests).run(next);
      running.enterSafeRegion();
    } catch (Throwable e) {
      failure.record(e);
      // Leaving drops any monitor that the task held, for which another thread may be waiting.
      detach();
    }
  }

  private Mutator resume() {
    if (mutator == null) {
      mutator = heap.attach();
    } else {
      mutator.leaveSafeRegion();
    }
    return mutator;
  }

  private void detach() {
    Mutator leaving = mutator;
    mutator = null;
    if (leaving != null) {
      leaving.close();
    }
  }
}
