package dev.tricolor.bench.internal.experiment.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.bench.internal.experiment.plan.Limits;
import dev.tricolor.bench.internal.experiment.plan.Sources;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.InvocationStatus;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.Work;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.text.Sizes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HotSpotTest {
  private static final Jdk JDK = Jdk.current();
  private static final Jdks JDKS = new Jdks(List.of());

  @TempDir Path work;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g1       | 16m | -XX:-UseG1GC -XX:+UseSerialGC | would run serial, not g1
          parallel | 17m | -Xmn4m                        | would round a heap of 17m up to
          g1       | 16m | -XX:ParallelGCThreads=3       | conflicts with gc-threads = 2
          """)
  void aCellThatWouldNotBeWhatItSaysIsRefused(
      String collector, String heap, String flags, String message) {
    assertThatThrownBy(() -> HotSpot.check(cell(collector, heap, flags.split(" ")), JDKS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSmallHeapIsJudgedByItsOwnRegions() {
    HotSpot.check(cell("shenandoah", "8448k"), JDKS);

    assertThatThrownBy(() -> HotSpot.check(cell("shenandoah", "8320k"), JDKS))
        .hasMessageContaining("8320k up to 8448k");
    assertThatThrownBy(() -> HotSpot.check(cell("g1", "8m", "-XX:G1HeapRegionSize=16m"), JDKS))
        .hasMessageContaining("8m up to 16m");
  }

  @Test
  void aFileOfOptionsCannotChangeTheHeapUnseen() throws IOException {
    Path options = Files.writeString(work.resolve("options"), "-Xmx128m\n");

    assertThatThrownBy(() -> HotSpot.check(cell("g1", "32m", "-XX:VMOptionsFile=" + options), JDKS))
        .hasMessageContaining("these flags set another");
  }

  @Test
  void aSweepOverTuningFlagsSharesOneProbe() {
    assertThat(FlagProbe.of(JDK, List.of("-XX:+UseG1GC", "-XX:MaxGCPauseMillis=5", "-Xmn4m")))
        .isSameAs(FlagProbe.of(JDK, List.of("-XX:+UseG1GC", "-XX:ParallelGCThreads=7")))
        .isNotSameAs(FlagProbe.of(JDK, List.of("-XX:+UseG1GC", "-XX:G1HeapRegionSize=16m")));
  }

  /** As on a node of a cluster, whose JVM may differ from the one that checked the plan. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cms | 32m | -XX:+IgnoreUnrecognizedVMOptions | its collector was
          g1  | 66m | -XX:G1HeapRegionSize=16m         | its heap was 80m, not 66m
          g1  | 32m | -Xloggc:stderr                   | and its log shows 0
          """)
  void aRunThatWasNotCheckedBeforehandIsMarkedByItsOwnReport(
      String collector, String heap, String flag, String message) {
    JvmResult outcome = run(cell(collector, heap, flag));

    assertThat(outcome.status()).isEqualTo(InvocationStatus.MISMATCH);
    assertThat(outcome.message()).contains(message);
    assertThat(outcome.measures()).isEmpty();
  }

  @Test
  void aTwinThatCannotAskForAFullCollectionGivesNoLiveBytes() {
    JvmResult outcome = run(cell("g1", "32m", "-XX:+DisableExplicitGC", "-XX:+PrintCompilation"));

    assertThat(outcome.measures()).containsKey(Measures.PAUSE_P99).doesNotContainKey(Measures.LIVE);
    assertThat(outcome.effective())
        .containsEntry("collector", "g1")
        .containsEntry("generational", "true")
        .containsEntry("DisableExplicitGC", "true");
  }

  private JvmResult run(Cell cell) {
    Toolchain toolchain =
        Toolchain.ofThisJvm(
            new Plugins(List.of()).classPath(), "", Map.of(JDK.feature(), JDK), work);
    return new FreshJvm(toolchain)
        .run(
            new Jvm.Job(cell, new Sources("", List.of()), new Limits(200, 0, 0)),
            Sizes.parse(cell.heap()).orElseThrow());
  }

  private static Cell cell(String collector, String heap, String... flags) {
    CellSetup setup =
        new CellSetup(true, JDK.feature(), collector, List.of(), Map.of(), List.of(flags), 2);
    return new Cell(new Work("binary-trees", Map.of("depth", "14")), setup, heap, 1, null, 0, 1, 1);
  }
}
