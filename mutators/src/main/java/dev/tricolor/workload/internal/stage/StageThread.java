package dev.tricolor.workload.internal.stage;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.workload.Stage;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** A thread that runs one task after another, with its mutator in a safe region in between. */
final class StageThread {
  private final ThreadedStage stage;
  private final int index;

  // The two semaphores order every access to the task and the result.
  private final Semaphore started = new Semaphore(0);
  private final Semaphore finished = new Semaphore(0);
  private Stage.@Nullable Task task;
  private long result;

  private @Nullable Mutator mutator;

  StageThread(ThreadedStage stage, int index) {
    this.stage = stage;
    this.index = index;
  }

  void start() {
    Thread thread = new Thread(this::serve, ThreadedStage.threadName(index));
    thread.setDaemon(true);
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
        stage.failure.record(e);
      } finally {
        finished.release();
      }
    }
  }

  private void perform(Stage.Task next) {
    try {
      Mutator running = resume();
      result = new Shift(stage, index, running).run(next);
      running.enterSafeRegion();
    } catch (Throwable e) {
      stage.failure.record(e);
      // Leaving drops any monitor that the task held, for which another thread may be waiting.
      detach();
    }
  }

  private Mutator resume() {
    if (mutator == null) {
      mutator = stage.heap().attach();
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
