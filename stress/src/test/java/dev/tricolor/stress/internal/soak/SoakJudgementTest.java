package dev.tricolor.stress.internal.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.stress.internal.setup.Setups;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The soak is given commands that misbehave, to show that each kind of failure is noticed. */
class SoakJudgementTest {
  private static final RunOutcome RIGHT = new RunOutcome(RunOutcome.Kind.DONE, "42", 1, 1);

  @Test
  void aWrongChecksumFails() {
    assertThat(
            failureOf(
                () -> new RunOutcome(RunOutcome.Kind.DONE, "43", 1, 1), Duration.ofMinutes(1)))
        .contains("43", "42");
  }

  @Test
  void exhaustionInEveryHeapFails() {
    assertThat(
            failureOf(
                () -> RunOutcome.failed(RunOutcome.Kind.EXHAUSTED, "full"), Duration.ofMinutes(1)))
        .isEqualTo("full");
  }

  @Test
  void aHangFailsWithTheStacks() {
    Semaphore gate = new Semaphore(0);
    Supplier<RunOutcome> stuck =
        () -> {
          gate.acquireUninterruptibly();
          return RIGHT;
        };
    assertThat(failureOf(stuck, Duration.ofSeconds(1)))
        .contains("no end after", "SoakJudgementTest");
    gate.release();
  }

  private static String failureOf(Supplier<RunOutcome> verified, Duration timeout) {
    SoakResult result =
        new Soak(
                Setups.defaults().filter(setup -> setup.collector().equals("serial")).toList(),
                List.of(),
                1,
                Duration.ZERO,
                timeout,
                words -> words.contains("--verify") ? verified.get() : RIGHT,
                failure -> {})
            .run();
    assertThat(result.verdict()).isEqualTo("fault");
    assertThat(result.failures()).hasSize(1);
    return result.failures().get(0).what();
  }
}
