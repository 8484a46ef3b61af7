package dev.tricolor.bench.internal.run;

import dev.tricolor.workload.internal.stage.RequestListener;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Times of requests, in one histogram for each worker so that workers share nothing. */
public final class RequestLatencies implements RequestListener {
  private final DurationHistogram[] byWorker;

  /** Written only between iterations; handing a task to a worker publishes it. */
  private boolean timed;

  public RequestLatencies(int threads) {
    byWorker =
        Stream.generate(DurationHistogram::new).limit(threads).toArray(DurationHistogram[]::new);
  }

  public void setTimed(boolean timed) {
    this.timed = timed;
  }

  @Override
  public void completed(int worker, long nanos) {
    if (timed) {
      byWorker[worker].record(nanos);
    }
  }

  public Optional<Durations> summary() {
    DurationHistogram all = new DurationHistogram();
    Arrays.stream(byWorker).forEach(all::add);
    return Optional.of(all.summary()).filter(requests -> requests.count() > 0);
  }
}
