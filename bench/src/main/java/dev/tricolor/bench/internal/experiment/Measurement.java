package dev.tricolor.bench.internal.experiment;

import dev.tricolor.bench.internal.experiment.jvm.Jvm;
import dev.tricolor.bench.internal.experiment.result.Environment;
import dev.tricolor.bench.internal.experiment.result.Invocation;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.Outcome;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.bench.internal.experiment.result.Status;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The making of an {@link Invocation}.
 *
 * @param checksum what it must give; empty if the reference gave none
 * @param obstacle why it cannot run; empty if it can
 */
public record Measurement(
    String key, int round, Job job, long heapBytes, String checksum, String obstacle) {
  /**
   * Whether it has no result yet that these limits would keep. A failure is never run again, since
   * a fault that shows one time in ten must not be retried away; only a new time-out undoes an old
   * one.
   */
  boolean isDue(ResultDirectory results) {
    return results
        .invocation(key, round)
        .map(this::replaces)
        .orElseGet(() -> firstTimeOut(results, IntStream.range(1, round).boxed()) >= round);
  }

  /** Whether it is to run although this result of it is stored. */
  private boolean replaces(Invocation stored) {
    Outcome outcome = stored.outcome();
    return outcome.status() == Status.TIMED_OUT
        ? !outcome.equals(timedOut())
        : disturbs(outcome) && stored.attempts() <= job.limits().reruns();
  }

  Measurement inRound(int other) {
    return new Measurement(key, other, job, heapBytes, checksum, obstacle);
  }

  /** Runs it once more. Of two good attempts, the less disturbed is kept. */
  Invocation attempt(Jvm jvm, Environment environment, Optional<Invocation> earlier) {
    Outcome outcome = checked(jvm);
    Optional<Invocation> good = earlier.filter(each -> each.outcome().succeeded());
    Optional<Invocation> better =
        good.filter(each -> outcome.succeeded() && load(each.outcome()) < load(outcome));
    Outcome kept = better.map(Invocation::outcome).orElse(outcome);
    return new Invocation(
        ResultDirectory.FORMAT,
        key,
        round,
        job.cell(),
        heapBytes,
        better.map(Invocation::environment).orElse(environment),
        good.map(Invocation::attempts).orElse(0) + 1,
        disturbs(kept),
        kept);
  }

  private Outcome checked(Jvm jvm) {
    if (!obstacle.isEmpty()) {
      return Outcome.failed(Status.REFUSED, obstacle);
    }
    Outcome outcome = jvm.run(job.cell(), heapBytes, job.sources(), job.limits().timeoutSeconds());
    return outcome.succeeded() && !checksum.isEmpty() && !outcome.checksum().equals(checksum)
        ? Outcome.failed(
            Status.WRONG_CHECKSUM,
            "it gave " + outcome.checksum() + ", and the reference " + checksum)
        : outcome;
  }

  /**
   * The first of these rounds that timed out, or more than any. The cell sits out the later ones:
   * it is marked already, and each would cost a whole time-out.
   */
  int firstTimeOut(ResultDirectory results, Stream<Integer> rounds) {
    return rounds
        .flatMap(each -> results.invocation(key, each).stream())
        .filter(each -> each.outcome().equals(timedOut()))
        .mapToInt(Invocation::round)
        .findFirst()
        .orElse(Integer.MAX_VALUE);
  }

  private Outcome timedOut() {
    return Jvm.timedOut(job.limits().timeoutSeconds());
  }

  /** A run without times has nothing to disturb. */
  private boolean disturbs(Outcome outcome) {
    return !outcome.wallMs().isEmpty() && load(outcome) > job.limits().otherCores();
  }

  private static double load(Outcome outcome) {
    return outcome.measures().getOrDefault(Measures.OTHER_CORES, 0.0);
  }
}
