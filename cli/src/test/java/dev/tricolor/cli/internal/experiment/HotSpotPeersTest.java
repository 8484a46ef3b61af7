package dev.tricolor.cli.internal.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.cli.internal.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HotSpotPeersTest {
  @TempDir Path out;

  @Test
  void aCollectorThatTheJdkWouldReplaceIsRefusedBeforeAnythingRuns() {
    experiment("wrong-hotspot-collector").assertFails(2, ".toml:9:", "would run", "not cms");

    assertThat(out).isEmptyDirectory();
  }

  @Test
  void aHeapThatHotSpotWouldRoundIsRefusedBeforeAnythingRuns() {
    experiment("unequal-heaps").assertFails(2, ".toml:10:", "66m up to");

    assertThat(out).isEmptyDirectory();
  }

  @Test
  void flagsForTheLogLoseNoPause() {
    Invocation done = experiment("lost-pauses");

    assertThat(done.status()).as(done.err()).isZero();
    List<Double> pauses =
        SweepSummary.readAll(out).get(0).cells().stream()
            .map(cell -> cell.mean(Measures.PAUSES).orElseThrow().value())
            .toList();
    assertThat(pauses).hasSize(3).containsOnly(pauses.get(0)).doesNotContain(0.0);
  }

  @Test
  void aMultipleBecomesAHeapThatBothSidesTakeAndARoundedYoungSizeIsShown(@TempDir Path folder)
      throws IOException {
    String plan =
        """
        workloads = [{ name = "binary-trees", params = { depth = 10 } }]
        heaps = "101x"
        minimum-heap = "serial"
        collectors = "g1"
        hotspot = "g1"
        flags = "-XX:G1HeapRegionSize=2m -Xmn5m"
        invocations = 1
        warmup = 0
        iterations = 1
        reruns = 0
        """;
    Invocation done =
        Invocation.of(
            "experiment", Files.writeString(folder.resolve("plan.toml"), plan), "--out", out);

    List<CellSummary> cells = SweepSummary.readAll(out).get(0).cells();
    assertThat(cells)
        .hasSize(2)
        .allSatisfy(cell -> assertThat(cell.failure()).isEmpty())
        .map(cell -> cell.entry().heapBytes())
        .containsOnly(cells.get(0).entry().heapBytes());
    assertThat(done.out()).contains("young was 4m, not 5m");
  }

  @Test
  void aFlagThatOurSideIgnoresIsShownBesideItsFigures(@TempDir Path folder) throws IOException {
    String plan =
        """
        workloads = [{ name = "binary-trees", params = { depth = 6 } }]
        heaps = "8m"
        collectors = "g1"
        flags = "-XX:+UseStringDeduplication -Xlog:class+load"
        invocations = 1
        warmup = 0
        iterations = 1
        reruns = 0
        """;
    Invocation done =
        Invocation.of(
            "experiment", Files.writeString(folder.resolve("plan.toml"), plan), "--out", out);

    assertThat(done.out()).contains("-XX:+UseStringDeduplication (ignored)");
    assertThat(SweepSummary.readAll(out).get(0).cells().get(0).mismatches()).hasSize(1);
  }

  private Invocation experiment(String plan) {
    return Invocation.of("experiment src/test/resources/peers/" + plan + ".toml --out", out);
  }
}
