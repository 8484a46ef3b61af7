package dev.tricolor.stress.internal.jcstress.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tricolor.stress.internal.jcstress.race.Races;
import dev.tricolor.stress.internal.jcstress.subject.SubjectProperties;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real forks, with so short a budget that each test gets only the one fork that is sure. */
class StressTest {
  private static final String SOUND = "memory.storeByte(cards.cardFor(slot), CardTable.DIRTY);";
  private static final int CPUS = Runtime.getRuntime().availableProcessors();

  @TempDir Path folder;

  @Test
  void aSoundBarrierFromAFileIsSampledAndReported() throws IOException {
    StressResult.Test test = fork(SOUND);
    assertThat(test.status()).as(test.reason()).isIn(Status.PASSED, Status.TOO_FEW_SAMPLES);
    assertThat(test.samples()).isPositive();
    assertThat(folder.resolve("report/index.html")).content().contains("NeighboursRace");
  }

  @Test
  void aBarrierThatThrowsIsAFaultWithItsLineAndItsWordsStayText() throws IOException {
    StressResult.Test test = fork("throw new IllegalStateException(\"<script>oops\");");
    assertThat(test.status()).isEqualTo(Status.FAULT);
    assertThat(test.reason()).contains("oops", "Mine.java:3");
    assertThat(folder.resolve("report/" + test.className() + ".html"))
        .content()
        .contains("oops")
        .doesNotContain("<script>oops");
  }

  @Test
  void aBarrierThatCrashesItsJvmIsAFault() throws IOException {
    assertThat(fork("memory.storeLong(1L << 62, 0);").status()).isEqualTo(Status.FAULT);
  }

  @Test
  void aBarrierThatHangsIsEndedAndIsNoPass() throws IOException {
    StressResult.Test test = fork("while (true) {}");
    assertThat(test.status()).isEqualTo(Status.UNFINISHED);
    assertThat(test.reason()).contains("Mine.java:3");
  }

  @Test
  void aRoundThatCannotBeSetUpIsNoSample() throws IOException {
    StressResult.Test test = fork("throw new dev.tricolor.fault.BadInputException(\"no room\");");
    assertThat(test.status()).isEqualTo(Status.UNFINISHED);
    assertThat(test.reason()).contains("no room");
  }

  @Test
  void theFirstFaultEndsTheRun() throws IOException {
    assumeTrue(CPUS >= 2);
    StressResult result = run("", Duration.ofHours(1), CPUS, "neighbours", "dirty-card");
    assertThat(result.tests())
        .extracting(StressResult.Test::status)
        .containsExactly(Status.FAULT, Status.SKIPPED);
  }

  @Test
  void aTestWithMoreActorsThanCpusIsSkipped() throws IOException {
    StressResult result = run(SOUND, Duration.ofHours(1), 3, "four-dirty-cards");
    assertThat(result.tests())
        .extracting(StressResult.Test::status)
        .containsExactly(Status.SKIPPED);
    assertThat(result.whyNoVerdict()).contains("4 CPUs");
  }

  private StressResult.Test fork(String hook) throws IOException {
    assumeTrue(CPUS >= 2);
    return run(hook, Duration.ofSeconds(1), CPUS, "neighbours").tests().get(0);
  }

  private StressResult run(String hook, Duration budget, int cpus, String... tests)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("Mine.java"),
            """
            import dev.tricolor.barrier.*;
            public record Mine(dev.tricolor.memory.Memory memory, CardTable cards) implements Barrier {
              public void afterStore(BarrierContext thread, long holder, long slot, long value) { %s }
            }
            """
                .formatted(hook));
    SubjectProperties properties =
        new SubjectProperties(
            Optional.of("serial"), List.of(file.toString()), Map.of(), List.of(), Optional.empty());
    return new Stress(
            properties.candidates().findFirst().orElseThrow(),
            properties,
            Stream.of(tests).map(Races::named).toList(),
            new Stress.Terms(
                budget, Optional.empty(), false, Optional.of(folder.resolve("report")), List.of()),
            cpus)
        .run(System.currentTimeMillis(), (pass, tier, test) -> {});
  }
}
