package dev.tricolor.bench.internal.experiment;

import dev.tricolor.bench.internal.experiment.jvm.Jvm;
import dev.tricolor.bench.internal.experiment.result.Environment;
import dev.tricolor.bench.internal.experiment.result.InvocationStatus;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.bench.internal.experiment.result.StoredInvocation;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The making of a {@link StoredInvocation}.
 *
 * @param checksum what it must give; empty if the reference gave none
 * @param obstacle why it cannot run; empty if it can
 */
public record Measurement(
    String key, int round, Jvm.Job job, long heapBytes, String checksum, String obstacle) {
  /**
   * Whether it has no result yet that these limits would keep. A failure is never run again, since
   * a fault that shows one time in ten must not be retried away; only a new time-out undoes an old
   * one.
   */
  boolean isDue(ResultDirectory results) {
    Optional<StoredInvocation> stored = results.invocation(key, round);
    return stored.isPresent()
        ? replaces(stored.get())
        : firstTimeOut(results, IntStream.range(1, round).boxed()) >= round;
  }

  /** Whether it is to run although this result of it is stored. */
  private boolean replaces(StoredInvocation stored) {
    JvmResult outcome = stored.outcome();
    return outcome.status() == InvocationStatus.TIMED_OUT
        ? !outcome.equals(timedOut())
        : disturbs(outcome) && stored.attempts() <= job.limits().reruns();
  }

  Measurement inRound(int other) {
    return new Measurement(key, other, job, heapBytes, checksum, obstacle);
  }

  /** Runs it once more. Of two good attempts, the less disturbed is kept. */
  StoredInvocation attempt(Jvm jvm, Environment environment, Optional<StoredInvocation> earlier) {
    JvmResult outcome = checked(jvm);
    Optional<StoredInvocation> good = earlier.filter(each -> each.outcome().succeeded());
    Optional<StoredInvocation> better =
        good.filter(each -> outcome.succeeded() && load(each.outcome()) < load(outcome));
    JvmResult kept = better.map(StoredInvocation::outcome).orElse(outcome);
    return new StoredInvocation(
        ResultDirectory.FORMAT,
        key,
        round,
        job.cell(),
        heapBytes,
        better.map(StoredInvocation::environment).orElse(environment),
        good.map(StoredInvocation::attempts).orElse(0) + 1,
        disturbs(kept),
        kept);
  }

  private JvmResult checked(Jvm jvm) {
    if (!obstacle.isEmpty()) {
      return JvmResult.failed(InvocationStatus.REFUSED, obstacle);
    }
    JvmResult outcome = jvm.run(job, heapBytes);
    return outcome.succeeded() && !checksum.isEmpty() && !outcome.checksum().equals(checksum)
        ? JvmResult.failed(
            InvocationStatus.WRONG_CHECKSUM,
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
        .mapToInt(StoredInvocation::round)
        .findFirst()
        .orElse(Integer.MAX_VALUE);
  }

  private JvmResult timedOut() {
    return Jvm.timedOut(job.limits().timeoutSeconds());
  }

  /** A run without times has nothing to disturb. */
  private boolean disturbs(JvmResult outcome) {
    return !outcome.wallMs().isEmpty() && load(outcome) > job.limits().otherCores();
  }

  private static double load(JvmResult outcome) {
    return outcome.measures().getOrDefault(Measures.OTHER_CORES, 0.0);
  }
}
