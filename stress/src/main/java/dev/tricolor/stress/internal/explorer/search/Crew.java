package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.probe.Probes;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import dev.tricolor.support.internal.process.Supervisor;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The real threads of one search, each with a runner of its own. Results come back in the order of
 * their tasks, and a task is made before a fixed number of earlier ones have come back. So a search
 * goes the same way with any number of threads.
 */
public final class Crew implements AutoCloseable {
  /** How many tasks are under way at once. More threads than this would have nothing to do. */
  private static final int AHEAD = 16;

  private final ProbedSetup subject;
  private final ExecutorService pool;
  private final List<TrialRunner> runners = new CopyOnWriteArrayList<>();
  private final ThreadLocal<TrialRunner> own;

  /** Work for one thread. */
  @FunctionalInterface
  interface Task<T> {
    /** It should end soon once it is unwanted, since its result is then thrown away. */
    T run(TrialRunner lab, BooleanSupplier isUnwanted);
  }

  /** With a thread for each core that is free. */
  public Crew(ProbedSetup subject) {
    this(subject, SearchCompilation.threads(), Witness.NONE);
  }

  /** The witness follows the executions of all the threads. */
  @SuppressWarnings("ThreadLocalUsage") // The threads are this crew's own.
  public Crew(ProbedSetup subject, int threads, Witness witness) {
    this.subject = subject;
    this.pool =
        Executors.newFixedThreadPool(
            Math.min(threads, AHEAD), body -> new Probes.ProbedThread(body, "tricolor check crew"));
    this.own =
        ThreadLocal.withInitial(
            () -> {
              TrialRunner runner = new TrialRunner(subject, witness);
              runners.add(runner);
              return runner;
            });
  }

  public ProbedSetup subject() {
    return subject;
  }

  /** Runs one piece of work, which must not use the crew. */
  public <T> T call(Function<TrialRunner, T> work) {
    return resultOf(pool.submit(() -> work.apply(own.get())));
  }

  /**
   * Runs tasks until there are no more, or until one's result ends that.
   *
   * @param next makes the next task, if there is one
   * @param goesOn is given each result, on the calling thread
   */
  <T> void runInOrder(Supplier<Optional<Task<T>>> next, Predicate<T> goesOn) {
    AtomicBoolean unwanted = new AtomicBoolean();
    ArrayDeque<Future<Optional<T>>> underWay = new ArrayDeque<>();
    try {
      do {
        for (int free = AHEAD - underWay.size(); free > 0; free--) {
          next.get().ifPresent(task -> underWay.add(pool.submit(() -> run(task, unwanted))));
        }
      } while (!underWay.isEmpty() && goesOn.test(resultOf(underWay.remove()).orElseThrow()));
    } finally {
      unwanted.set(true);
    }
  }

  /** How many executions have begun. Any thread may ask. */
  long started() {
    return runners.stream().mapToLong(TrialRunner::started).sum();
  }

  /** It waits for the executions that nobody wants any more, but not for one that hangs. */
  @Override
  public void close() {
    pool.shutdown();
    try {
      if (pool.awaitTermination(2, TimeUnit.SECONDS)) {
        runners.forEach(TrialRunner::close);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private <T> Optional<T> run(Task<T> task, AtomicBoolean unwanted) {
    return unwanted.get() ? Optional.empty() : Optional.of(task.run(own.get(), unwanted::get));
  }

  private static <T> T resultOf(Future<T> future) {
    try {
      return future.get();
    } catch (ExecutionException e) {
      throw Supervisor.unchecked(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted during a search", e);
    }
  }
}
