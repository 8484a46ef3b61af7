package dev.tricolor.workload.internal.stage;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.mutator.TaskRules;
import dev.tricolor.runtime.internal.mutator.ThreadMutator;
import dev.tricolor.support.internal.process.Supervisor;
import dev.tricolor.workload.Program;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One program on a heap and a stage of its own. The program's main thread is not the caller's, so a
 * failure reaches the caller even if a thread is stuck in the user's code and never unwinds.
 */
public final class Performance {
  private static final long UNWINDING_MS = 1_000;

  /** Longer, since the other tasks may be busy and the program may mean to catch the exception. */
  private static final long OTHER_TASKS_MS = 10_000;

  private final Program program;
  private volatile @Nullable Cast cast;
  private volatile @Nullable Throwable ending;

  // The caller's own.
  private long failedMs;

  private record Cast(ThreadedStage stage, ThreadMutator main) {}

  /** The program is called through this, which holds it to the rules of a task. */
  public Performance(Program program) {
    this.program = program;
  }

  /** Opens the heap and the stage, runs the script with the main mutator, and closes all three. */
  public <T> T give(
      Supplier<Heap> opening,
      Function<Heap, ThreadedStage> staging,
      BiFunction<ThreadedStage, Mutator, T> script) {
    return Supervisor.call(
        ThreadedStage.threadName(0),
        () -> {
          try (Heap heap = opening.get()) {
            return on(heap, staging.apply(heap), script);
          }
        },
        thread -> giveUpIfStuck());
  }

  public void setUp(ThreadedStage stage, Mutator main) {
    TaskRules rules = new TaskRules(main, "setUp", program);
    program.setUp(stage, main);
    rules.checkEnd();
  }

  public void prepare(ThreadedStage stage, Mutator main) {
    TaskRules rules = new TaskRules(main, "prepare", program);
    program.prepare(stage, main);
    rules.checkEnd();
    stage.restartArrivals();
  }

  public String iterate(ThreadedStage stage, Mutator main) {
    TaskRules rules = new TaskRules(main, "an iteration", program);
    String checksum = program.iterate(stage, main);
    rules.checkEnd();
    return checksum;
  }

  private <T> T on(Heap heap, ThreadedStage stage, BiFunction<ThreadedStage, Mutator, T> script) {
    T result;
    TaskRules rules;
    try (stage;
        Mutator main = heap.attach()) {
      cast = new Cast(stage, (ThreadMutator) main);
      rules = new TaskRules(main, "the program", program);
      try {
        result = script.apply(stage, main);
      } catch (RuntimeException | Error e) {
        ending = e;
        throw e;
      } finally {
        if (program instanceof Closing closing) {
          closing.close();
        }
      }
    } finally {
      cast = null;
    }
    rules.checkAllClosed();
    return result;
  }

  private void giveUpIfStuck() {
    Optional<Cast> now = Optional.ofNullable(cast);
    Optional<Throwable> fatal =
        Optional.ofNullable(ending).or(() -> now.flatMap(Performance::failureOfHeap));
    Optional<Throwable> failure = now.flatMap(each -> each.stage.failure.peek()).or(() -> fatal);
    failedMs = failure.isPresent() ? failedMs + Supervisor.PERIOD_MS : 0;
    if (failedMs > (fatal.isPresent() ? UNWINDING_MS : OTHER_TASKS_MS)) {
      throw Supervisor.unchecked(failure.orElseThrow());
    }
  }

  private static Optional<Throwable> failureOfHeap(Cast cast) {
    try {
      cast.main.checkAlive();
      return Optional.empty();
    } catch (RuntimeException e) {
      return Optional.of(e);
    }
  }
}
