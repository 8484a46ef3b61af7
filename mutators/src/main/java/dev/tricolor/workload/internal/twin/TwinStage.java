package dev.tricolor.workload.internal.twin;

import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.workload.internal.stage.ArrivalSchedule;
import dev.tricolor.workload.internal.stage.RequestListener;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The threads of a twin, which time requests just as a workload's do. */
public final class TwinStage implements AutoCloseable {
  private final int threads;
  private final long seed;
  private final RequestListener requests;
  private final List<ArrivalSchedule> arrivals;
  private final ExecutorService pool;

  public TwinStage(int threads, long seed, double rate, RequestListener requests) {
    arrivals = Stream.generate(() -> new ArrivalSchedule(rate, threads)).limit(threads).toList();
    this.threads = threads;
    this.seed = seed;
    this.requests = requests;
    pool = Executors.newFixedThreadPool(Math.max(1, threads - 1));
  }

  int threads() {
    return threads;
  }

  long seed() {
    return seed;
  }

  /** Between iterations. */
  public void restartArrivals() {
    arrivals.forEach(ArrivalSchedule::restart);
  }

  /** Runs the task once on each thread, the caller being thread 0, and sums the results. */
  long inParallel(ToLongFunction<Member> task) {
    List<CompletableFuture<Long>> others = new ArrayList<>();
    for (int i = 1; i < threads; i++) {
      int index = i;
      others.add(CompletableFuture.supplyAsync(() -> task.applyAsLong(new Member(index)), pool));
    }
    long own = task.applyAsLong(new Member(0));
    try {
      return own + others.stream().mapToLong(CompletableFuture::join).sum();
    } catch (CompletionException e) {
      throw e.getCause() instanceof OutOfMemoryError
          ? new HeapExhaustedException("the JVM's heap is exhausted")
          : e;
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }

  /** One of the threads. */
  final class Member implements ArrivalSchedule.Waiter {
    private final int index;
    private final ArrivalSchedule schedule;
    private long requestStart;

    private Member(int index) {
      this.index = index;
      schedule = arrivals.get(index);
    }

    int index() {
      return index;
    }

    void beginRequest() {
      requestStart = schedule.awaitNext(this);
    }

    void endRequest() {
      requests.completed(index, System.nanoTime() - requestStart);
    }
  }
}
