package dev.tricolor.bench.internal.experiment.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepSummaryTest {
  private static final Manifest.Entry SERIAL = entry("serial", List.of());
  private static final Manifest.Entry G1 = entry("g1", List.of("serial"));
  private static final Manifest.Sweep SWEEP =
      new Manifest.Sweep("s", 2, List.of(Measures.WALL), List.of(SERIAL, G1));

  @TempDir Path directory;

  @Test
  void storedInvocationsComeBackAsRatiosAndOverheads() {
    SweepSummary summary =
        stored(
                timed(SERIAL, 1, "a", 99, 19),
                timed(SERIAL, 2, "a", 101, 21),
                timed(G1, 1, "a", 118, 10),
                timed(G1, 2, "a", 122, 10))
            .get(0);

    assertThat(
            new Contrast(summary.comparisons()).geometricMean(Measures.WALL).orElseThrow().value())
        .isCloseTo(1.2, within(1e-9));
    // Serial's 80 ms outside pauses are the least.
    assertThat(
            summary.cells().stream()
                .map(cell -> summary.lowerBoundOverhead(cell).orElseThrow().value()))
        .zipSatisfy(
            List.of(1.25, 1.5),
            (actual, expected) -> assertThat(actual).isCloseTo(expected, within(1e-9)));
    assertThat(summary.cells().get(0).curve(Curve.REQUESTS).get(0).y().value()).isEqualTo(20);
  }

  @Test
  void theSampleOfFormat1StillReads() {
    CellComparison pair =
        SweepSummary.readAll(Path.of("src/test/resources/experiment-format-1"))
            .get(0)
            .comparisons()
            .get(0);

    assertThat(pair.baseline().cell().setup().label())
        .isEqualTo("HotSpot g1 -XX:MaxGCPauseMillis=10 jdk25");
    assertThat(pair.ratio(Measures.WALL).orElseThrow().value()).isCloseTo(2.84, within(0.01));
    assertThat(pair.subject().mean("figure.rememberedSetBytes/heapBytes").orElseThrow().value())
        .isEqualTo(45184.0 / (32 << 20));
  }

  @Test
  void kindsOfNodeAreNeitherPooledNorCompared() {
    List<SweepSummary> summaries =
        stored(
            timed(SERIAL, 1, "a", 100, 0),
            timed(SERIAL, 2, "b", 300, 0),
            timed(G1, 1, "b", 150, 0));

    assertThat(summaries).map(SweepSummary::node).containsExactly("a", "b");
    assertThat(summaries.get(0).comparisons().get(0).ratio(Measures.WALL)).isEmpty();
    assertThat(summaries.get(1).comparisons().get(0).ratio(Measures.WALL).orElseThrow().value())
        .isCloseTo(0.5, within(1e-9));
  }

  @Test
  void aCellThatFailedOnceHasNoFigures() {
    CellSummary cell =
        stored(
                timed(G1, 1, "a", 100, 0),
                invocation(G1, 2, "a", JvmResult.failed(InvocationStatus.TIMED_OUT, "late")))
            .get(0)
            .cells()
            .get(1);

    assertThat(cell.failure().orElseThrow().status()).isEqualTo(InvocationStatus.TIMED_OUT);
    assertThat(cell.mean(Measures.WALL)).isEmpty();
  }

  @Test
  void aCopiedOrDamagedOrNewerFileIsRefusedByName() throws IOException {
    stored(timed(G1, 1, "a", 100, 0));
    String text = Files.readString(directory.resolve("invocations/g1-1.json"));
    for (String wrong :
        List.of(text, text.substring(0, 90), "", text.replace("\"format\":1", "\"format\":2"))) {
      Files.writeString(directory.resolve("invocations/g1-2.json"), wrong);

      assertThatThrownBy(() -> SweepSummary.readAll(directory))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("g1-2.json");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          invocations/g1-1.json | "node":"a"     | "node":null   | environment.node is missing
          invocations/g1-1.json | "status":"ok"  | "status":null | outcome.status is missing
          invocations/g1-1.json | "wallMs":100.0 | "wallMs":null | outcome.measures.wallMs is missing
          invocations/g1-1.json | "y":[0.0]      | "y":[]        | one y for each x
          plans/plan.json       | ["serial"]     | [null]        | baselines[0] is missing
          """)
  void aValueThatIsGoneIsNamed(String name, String sound, String damaged, String message)
      throws IOException {
    stored(timed(G1, 1, "a", 100, 0));
    Path file = directory.resolve(name);
    Files.writeString(file, Files.readString(file).replace(sound, damaged));

    assertThatThrownBy(() -> SweepSummary.readAll(directory))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, "is damaged", message);
  }

  private List<SweepSummary> stored(StoredInvocation... invocations) {
    ResultDirectory results = new ResultDirectory(directory);
    results.store(new Manifest("plan", List.of(SWEEP)));
    Arrays.stream(invocations).forEach(results::store);
    return SweepSummary.readAll(directory);
  }

  private static Manifest.Entry entry(String collector, List<String> baselines) {
    CellSetup setup = new CellSetup(false, 17, collector, List.of(), Map.of(), List.of(), null);
    return new Manifest.Entry(
        collector,
        new Cell(new Work("ring", Map.of()), setup, "2x", 1, null, 1, 1, 1),
        1 << 20,
        baselines);
  }

  private static StoredInvocation timed(
      Manifest.Entry entry, int round, String node, double wall, double paused) {
    Map<String, Double> measures = Map.of(Measures.WALL, wall, Measures.MUTATOR, wall - paused);
    Map<String, Curve> curves = Map.of(Curve.REQUESTS, new Curve(List.of(99.0), List.of(paused)));
    return invocation(
        entry,
        round,
        node,
        new JvmResult(InvocationStatus.OK, "", "1", Map.of(), List.of(wall), measures, curves));
  }

  private static StoredInvocation invocation(
      Manifest.Entry entry, int round, String node, JvmResult outcome) {
    return new StoredInvocation(
        1,
        entry.key(),
        round,
        entry.cell(),
        entry.heapBytes(),
        new Environment(node, "17", "unknown"),
        1,
        false,
        outcome);
  }
}
