package dev.tricolor.bench.internal.run;

import dev.tricolor.bench.internal.run.meter.LatencyCurve;
import dev.tricolor.workload.internal.stage.RequestListener;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Times of requests, in one histogram for each worker so that workers share nothing. */
public final class RequestLatencies implements RequestListener {
  private final LatencyCurve[] byWorker;

  /**
   * Takes the requests of the warm-up. A test in {@link #completed} would first pass in a timed
   * iteration, and the JIT would then throw away the workload's compiled loop.
   */
  private final LatencyCurve[] untimed;

  /** Written only between iterations; handing a task to a worker publishes it. */
  private LatencyCurve[] current;

  public RequestLatencies(int threads) {
    byWorker = curves(threads);
    untimed = curves(threads);
    current = untimed;
  }

  private static LatencyCurve[] curves(int count) {
    return Stream.generate(LatencyCurve::new).limit(count).toArray(LatencyCurve[]::new);
  }

  public void setTimed(boolean timed) {
    current = timed ? byWorker : untimed;
  }

  @Override
  public void completed(int worker, long nanos) {
    current[worker].record(nanos);
  }

  public Optional<Durations> summary() {
    return Optional.of(Durations.of(merged())).filter(requests -> requests.count() > 0);
  }

  /** Empty if there was no request. */
  public List<RunResult.Percentile> curve() {
    LatencyCurve all = merged();
    return LatencyCurve.PERCENTILES.stream()
        .filter(percentile -> all.count() > 0)
        .map(percentile -> new RunResult.Percentile(percentile, all.percentileMs(percentile)))
        .toList();
  }

  private LatencyCurve merged() {
    LatencyCurve all = new LatencyCurve();
    Arrays.stream(byWorker).forEach(all::add);
    return all;
  }
}
