package dev.tricolor.cli.internal.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.bench.internal.experiment.result.CellComparison;
import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Curve;
import dev.tricolor.bench.internal.experiment.result.InvocationStatus;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.cli.internal.Invocation;
import dev.tricolor.cli.internal.report.SavedAgainTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentCommandTest {
  private static final String START =
      """
      workloads = [{ name = "ring", params = { messages = 20000, window = 2000 } }]
      invocations = 1
      warmup = 0
      iterations = 1
      reruns = 0
      """;

  @TempDir Path directory;

  @Test
  void bothSidesAreMeasuredAlikeAndAnExhaustedHeapIsMarked() throws IOException {
    String plan =
        START
            + """
            collectors = ["serial", "epsilon"]
            hotspot = "serial"
            heaps = "16m"
            rates = 200000
            baseline = "hotspot"
            """;
    Invocation first = experiment(plan);

    assertThat(first.status()).as(first.err()).isZero();
    assertThat(first.out()).contains("HotSpot serial", "exhausted");
    CellComparison pair = summary().comparisons().get(0);
    for (CellSummary side : List.of(pair.subject(), pair.baseline())) {
      assertThat(side.measures())
          .contains(Measures.CPU, Measures.PAUSE_P99, Measures.REQUEST_P9999, Measures.LIVE);
      assertThat(side.mean(Measures.WALL).orElseThrow().value())
          .as("20,000 requests at their rate")
          .isGreaterThan(99);
      assertThat(side.curve(Curve.UTILISATION)).isNotEmpty();
      assertThat(side.invocations().get(0).outcome().effective())
          .containsEntry("param.size", "1024");
    }
    SavedAgainTest.saveAgain(directory.resolve("out"));
    Invocation again = experiment(plan);
    assertThat(again.out()).isEqualTo(first.out());
    assertThat(again.err()).contains("3 of 3 were done before");
  }

  @Test
  void aPlugInThatMisbehavesMarksItsCellsAndTheSweepGoesOn() throws IOException {
    Files.writeString(
        directory.resolve("My 'odd' one.java"),
        """
        import dev.tricolor.config.*;
        import dev.tricolor.workload.*;
        import dev.tricolor.mutator.Mutator;
        public final class Odd implements Workload, Program {
          public String name() { return "odd"; }
          public String summary() { return "does as its heap's size says"; }
          public Program configure(Settings parameters) { return this; }
          public void setUp(Stage stage, Mutator main) {}
          public String iterate(Stage stage, Mutator main) {
            long megabytes = stage.heap().description().heapBytes() >> 20;
            if (megabytes == 1) Runtime.getRuntime().halt(9);
            return megabytes == 2 ? "wrong" : "right";
          }
        }
        """);
    Invocation done =
        experiment(
            """
            workloads = "My 'odd' one.java"
            collectors = 'serial'
            heaps = ['1m', '2m']
            invocations = 1
            """);

    assertThat(done.status()).as(done.err()).isEqualTo(1);
    assertThat(summary().cells())
        .map(cell -> cell.failure().orElseThrow().status())
        .containsExactly(InvocationStatus.CRASHED, InvocationStatus.WRONG_CHECKSUM);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          collectors = ['serial',~'paralel']                    | :7: unknown collector 'paralel'; did you mean 'parallel'?
          collectors = 'serial'~barriers = 'crad'               | :7: unknown barrier 'crad'; did you mean 'card'?
          collectors = 'parallel'~settings.plab-sise = '1k'     | :7: 'plab-sise' does not apply to collector parallel; did you mean 'plab-size'?
          collectors = 'serial'~params.size = 'big'             | :7: size must be a size
          collectors = 'serial'~barriers = 'Missing.java'       | Missing.java: no such file
          collectors = 'serial'~jdks = 11                       | :7: Tricolor's collectors need JDK 17
          hotspot = 'serial'~jdks = 98                          | :7: no JDK 98 was found
          hotspot = 'cms'                                       | Unrecognized VM option 'UseConcMarkSweepGC'
          [[sweep]]~hotspot = 'g1'~workloads = 'cache'          | unknown twin 'cache'
          """)
  void aMistakeIsRefusedWithItsLineBeforeAnythingRuns(String lines, String message)
      throws IOException {
    experiment(START + lines.replace('~', '\n')).assertFails(2, "plan.toml:", message);

    assertThat(directory.resolve("out")).doesNotExist();
  }

  @Test
  void aDryRunOfTheExampleListsItsCellsAndWritesNothing() {
    Invocation done =
        Invocation.of(
            "experiment ../examples/quick.toml --dry-run --out", directory.resolve("out"));

    assertThat(done.out())
        .as(done.err())
        .contains("HotSpot g1", "Cells: 34. Invocations: 102, of which to run: 102.");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void twoPlansOfOneNameAreBothReportedAndTheirTitlesStayText() throws IOException {
    Path out = directory.resolve("out");
    for (String collector : List.of("serial", "marksweep")) {
      Path plan = Files.createDirectory(directory.resolve(collector)).resolve("plan.toml");
      Files.writeString(
          plan,
          START
              + """
              name = "<img src=x> *a* [b](c)"
              collectors = "%s"
              heaps = "16m"
              measures = ["wallMs", "figure.<img>"]
              """
                  .formatted(collector));
      for (String command : List.of("experiment --dry-run", "experiment")) {
        assertThat(Invocation.of(command, plan, "--out", out).out())
            .contains(": \\<img src=x\\> \\*a\\* [b\\](c)\n")
            .doesNotContainPattern("[^\\\\]<");
      }
    }
    Path csv = directory.resolve("all.csv");
    Invocation.of("report", out, "--csv", csv);
    assertThat(Files.readAllLines(csv))
        .filteredOn(row -> row.contains("\"wallMs\""))
        .map(row -> row.split(",", 2)[0])
        .containsExactlyInAnyOrder("\"plan\"", "\"plan (marksweep)\"");
  }

  @Test
  void nothingOfOneCellsCheckIsLeftOverForTheNext() throws IOException {
    String plan =
        START
            + """
            [[sweep]]
            collectors = [
              { name = "parallel", gc-threads = 2, settings.plab-size = "1k", flags = "-Xmn8m" },
              { name = "serial", barriers = "cond-card" },
              "marksweep",
            ]
            workloads = [{ name = "ring", params.size = 8 }, "splay"]
            """;
    Path file = Files.writeString(directory.resolve("plan.toml"), plan);
    Invocation done =
        Invocation.of("experiment --dry-run", file, "--out", directory.resolve("out"));
    assertThat(done.out()).as(done.err()).contains("Cells: 6.");
  }

  @Test
  void aFlagThatWouldHaveNoEffectOnACellIsListedOnce() throws IOException {
    String lines =
        """
        collectors = ["g1", "zgc"]
        heaps = ["256m", "512m"]
        flags = "-server -XX:G1HeapRegionSize=16m"
        """;
    Path file = Files.writeString(directory.resolve("plan.toml"), START + lines);
    Invocation done =
        Invocation.of("experiment --dry-run", file, "--out", directory.resolve("out"));
    assertThat(done.err())
        .containsOnlyOnce("ignoring -XX:G1HeapRegionSize=16m")
        .contains("zgc: ignoring -XX:G1", "g1: ignoring -server");
  }

  @Test
  void anEditedFileOfFlagsIsMeasuredAgain() throws IOException {
    Path options = directory.resolve("options");
    String plan =
        START + "collectors = 'serial'\nheaps = '16m'\nflags = '-XX:VMOptionsFile=" + options + "'";
    for (int megabytes : List.of(2, 4)) {
      Files.writeString(options, "-Xmn" + megabytes + "m");
      experiment(plan);

      assertThat(summary().cells().get(0).invocations().get(0).outcome().effective())
          .containsEntry("young-size", Integer.toString(megabytes << 20));
    }
  }

  private Invocation experiment(String plan) throws IOException {
    return Invocation.of(
        "experiment",
        Files.writeString(directory.resolve("plan.toml"), plan),
        "--out",
        directory.resolve("out"));
  }

  private SweepSummary summary() {
    return SweepSummary.readAll(directory.resolve("out")).get(0);
  }
}
