package dev.tricolor.workload.internal.stage;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.mutator.TaskRules;
import dev.tricolor.runtime.internal.mutator.ThreadMutator;
import dev.tricolor.workload.Stage;
import java.util.Optional;

/** One thread's turn at one task. */
final class Shift implements Stage.Worker, ArrivalSchedule.Waiter {
  private final int index;
  private final Mutator mutator;
  private final FirstFailure failure;
  private final RequestListener requests;
  private final ArrivalSchedule arrivals;
  private long requestStart;

  Shift(ThreadedStage stage, int index, Mutator mutator) {
    this.index = index;
    this.mutator = mutator;
    failure = stage.failure;
    requests = stage.requests;
    arrivals = stage.arrivals.get(index);
  }

  /** Runs the task and pops whatever frames it leaves. */
  long run(Stage.Task task) {
    long base = mutator.enter(1);
    try {
      // A program may wrap its main mutator. Then the rules hold for its iteration as a whole.
      Optional<TaskRules> rules =
          mutator instanceof ThreadMutator
              ? Optional.of(new TaskRules(mutator, "a task", task))
              : Optional.empty();
      long result = task.run(mutator, this);
      rules.ifPresent(TaskRules::checkEnd);
      return result;
    } catch (RuntimeException | Error e) {
      // Recorded before the frames are popped, which may itself fail on a broken heap.
      failure.record(e);
      throw e;
    } finally {
      mutator.leave(base);
    }
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public void beginRequest() {
    failure.stopIfFailed();
    // The clock is read first, so that a pause taken at this poll counts against the request.
    requestStart = arrivals.awaitNext(this);
    mutator.poll();
  }

  @Override
  public void endRequest() {
    requests.completed(index, System.nanoTime() - requestStart);
  }

  @Override
  public void spin() {
    mutator.poll();
    Thread.onSpinWait();
  }

  @Override
  public void sleep(long nanos) {
    failure.stopIfFailed();
    long end = now() + nanos;
    mutator.idle();
    mutator.enterSafeRegion();
    ArrivalSchedule.Waiter.super.sleep(end - now());
    mutator.leaveSafeRegion();
  }

  @Override
  @SuppressWarnings("ThreadPriorityCheck") // only a hint: nothing depends on who runs next
  public void idle() {
    failure.stopIfFailed();
    mutator.poll();
    Thread.yield();
  }
}
