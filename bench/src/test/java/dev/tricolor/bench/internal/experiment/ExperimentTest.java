package dev.tricolor.bench.internal.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.bench.internal.experiment.jvm.Jdk;
import dev.tricolor.bench.internal.experiment.jvm.Jvm;
import dev.tricolor.bench.internal.experiment.jvm.Toolchain;
import dev.tricolor.bench.internal.experiment.plan.Plans;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.InvocationStatus;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.bench.internal.experiment.result.StoredInvocation;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order of work, and what is kept, with JVMs whose outcomes the test decides. */
class ExperimentTest {
  private static final String PLAN =
      "workloads = 'ring'\ncollectors = ['a', 'b', 'c', 'd']\nheaps = '64m'\ninvocations = 3\n";
  private static final String ONE_CELL =
      "workloads = 'ring'\ncollectors = 'a'\nheaps = '64m'\ninvocations = 1\n";

  @TempDir Path directory;

  /** The collector of each measured invocation. */
  private final List<String> ran = new ArrayList<>();

  @Test
  void everyRoundHasEveryCellOnceInAnOrderOfItsOwn() {
    run(PLAN.replace("= 3", "= 10"), cell -> ok(0));

    List<List<String>> rounds =
        IntStream.range(0, 10).mapToObj(round -> ran.subList(4 * round, 4 * round + 4)).toList();
    assertThat(rounds)
        .allSatisfy(round -> assertThat(round).containsExactlyInAnyOrder("a", "b", "c", "d"));
    assertThat(Set.copyOf(rounds)).hasSizeGreaterThan(3);
  }

  @Test
  void anExperimentThatWasCutShortResumesWithNothingLostOrRunTwice() {
    assertThatThrownBy(
            () ->
                run(
                    PLAN,
                    cell -> Optional.of(ok(0)).filter(unused -> ran.size() <= 5).orElseThrow()))
        .isInstanceOf(RuntimeException.class);

    assertThat(run(PLAN, cell -> ok(0)))
        .allSatisfy(cell -> assertThat(cell.invocations()).hasSize(3));
    assertThat(ran).hasSize(12 - 5);
    run(PLAN.replace("= 3", "= 4"), cell -> ok(0));
    assertThat(ran).hasSize(4);
  }

  @Test
  void aChangedPlanOrPlugInOrBuildReusesNothingThatItTouches() throws IOException {
    String plan = ONE_CELL.replace("'a'", "['a', { name = 'b', barriers = 'B.java' }]");
    Files.writeString(directory.resolve("B.java"), "one");
    run(plan, cell -> ok(0));

    Files.writeString(directory.resolve("B.java"), "two");
    run(plan, cell -> ok(0));
    assertThat(ran).containsExactly("b");
    run(plan + "warmup = 7", cell -> ok(0));
    assertThat(ran).hasSize(2);
    Files.writeString(directory.resolve("Code.class"), "another build");
    run(plan, cell -> ok(0));
    assertThat(ran).hasSize(2);
  }

  @Test
  void aFileThatChangesInMidRunStopsTheExperimentAndStoresNothing() throws IOException {
    File barrier = Files.writeString(directory.resolve("B.java"), "one").toFile();

    assertThatThrownBy(
            () ->
                run(
                    ONE_CELL + "barriers = 'B.java'",
                    cell -> ok(barrier.setLastModified(0) ? 0 : 1)))
        .hasMessageContaining("B.java changed while the experiment ran");
    assertThat(directory.resolve("out/invocations")).doesNotExist();
  }

  @Test
  void aDisturbedRunIsRunAgainABoundedNumberOfTimesAndTheQuietestIsKept() {
    List<Double> loads = List.of(0.9, 0.5, 0.7);
    StoredInvocation kept =
        run(ONE_CELL, cell -> ok(loads.get(ran.size() - 1))).get(0).invocations().get(0);

    assertThat(kept.attempts()).isEqualTo(3);
    assertThat(kept.disturbed()).isTrue();
    assertThat(kept.outcome().measures()).containsEntry(Measures.OTHER_CORES, 0.5);
    assertThat(run(ONE_CELL + "reruns = 9", cell -> ok(0.1)).get(0).disturbed()).isZero();
    assertThat(ran).hasSize(1);
  }

  @Test
  void aFaultInARerunIsNotRetriedAway() {
    CellSummary cell =
        run(
                ONE_CELL,
                unused ->
                    ran.size() == 2 ? JvmResult.failed(InvocationStatus.FAULT, "lost") : ok(1))
            .get(0);

    assertThat(cell.failure().orElseThrow().status()).isEqualTo(InvocationStatus.FAULT);
  }

  @Test
  void failuresMarkTheirCellsAndOnlyALongerTimeOutRunsOneAgain() {
    Map<String, JvmResult> outcomes =
        Map.of(
            "a",
            ok(0),
            "b",
            Jvm.timedOut(300),
            "c",
            JvmResult.failed(InvocationStatus.EXHAUSTED, ""),
            "d",
            outcome("other", 0));
    List<CellSummary> cells = run(PLAN, cell -> outcomes.get(cell.setup().collector()));

    assertThat(cells)
        .map(cell -> cell.failure().map(JvmResult::status).orElse(InvocationStatus.OK))
        .containsExactly(
            InvocationStatus.OK,
            InvocationStatus.TIMED_OUT,
            InvocationStatus.EXHAUSTED,
            InvocationStatus.WRONG_CHECKSUM);
    assertThat(ran).containsOnlyOnce("b");
    run(PLAN + "timeout = 900", cell -> ok(0));
    assertThat(ran).containsExactly("b", "b", "b");
  }

  @ParameterizedTest
  @CsvSource({"ring, 7, 20", "ring, 50, 126", "ring, 3000, 7500", "cache, 2, 5"})
  void heapsAreMultiplesOfTheLeastThatTheReferenceFitsIn(
      String workload, long needsMb, long expectedMb) {
    List<Cell> probes = new ArrayList<>();
    Jvm jvm =
        (job, heap) -> {
          Cell cell = job.cell();
          probes.add(cell);
          return heap < needsMb << 20 ? JvmResult.failed(InvocationStatus.EXHAUSTED, "") : ok(0);
        };
    String plan = ONE_CELL.replace("64m", "2.5x").replace("ring", workload);

    assertThat(runOn(plan, jvm).get(0).entry().heapBytes())
        .isBetween(expectedMb << 20, Math.round(1.04 * (double) (expectedMb << 20)));
    assertThat(probes).hasSizeLessThan(22);
    assertThat(probes.get(0).setup().hotspot()).isEqualTo(workload.equals("ring"));
    probes.clear();
    runOn(plan, jvm);
    assertThat(probes).isEmpty();
  }

  @Test
  void aWorkloadWithNoMinimumHeapMarksItsCellsUntilOneIsFound() {
    String plan = ONE_CELL.replace("64m", "2x");
    CellSummary cell =
        runOn(plan, (job, heap) -> JvmResult.failed(InvocationStatus.CRASHED, "boom")).get(0);

    assertThat(cell.failure().orElseThrow().message()).contains("minimum heap is unknown", "boom");
    assertThat(run(plan, unused -> ok(0)).get(0).failure()).isEmpty();
  }

  /** References succeed, and other cells end as the function says. */
  private List<CellSummary> run(String plan, Function<Cell, JvmResult> outcomes) {
    ran.clear();
    return runOn(
        plan,
        (job, heap) -> {
          Cell cell = job.cell();
          if (cell.setup().hotspot()) {
            return ok(0);
          }
          ran.add(cell.setup().collector());
          return outcomes.apply(cell);
        });
  }

  private List<CellSummary> runOn(String plan, Jvm jvm) {
    Path out = directory.resolve("out");
    ResultDirectory results = new ResultDirectory(out);
    Toolchain toolchain =
        Toolchain.ofThisJvm(
            List.of(directory), "Main", Map.of(Jdk.current().feature(), Jdk.current()), out);
    Experiment experiment =
        new Experiment(List.of(Plans.read(directory, plan)), results, toolchain);
    experiment.forgetFailedSearches();
    experiment.searches().carryOut(jvm, done -> {});
    experiment.manifests().forEach(results::store);
    // In parts and through files, as on a cluster.
    Order order = experiment.measurements();
    for (int from = 0; from < order.size(); from += 5) {
      results.write(out.resolve("task.json"), order.part(from, Math.min(order.size(), from + 5)));
      results.read(out.resolve("task.json"), Order.class).orElseThrow().carryOut(jvm, done -> {});
    }
    return SweepSummary.readAll(out).get(0).cells();
  }

  private static JvmResult ok(double otherCores) {
    return outcome("sum", otherCores);
  }

  private static JvmResult outcome(String checksum, double otherCores) {
    return new JvmResult(
        InvocationStatus.OK,
        "",
        checksum,
        Map.of(),
        List.of(1.0),
        Map.of(Measures.OTHER_CORES, otherCores),
        Map.of());
  }
}
