package dev.tricolor.cli.internal.report;

import static dev.tricolor.cli.internal.report.SampleExperiment.HOSTILE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.tricolor.cli.internal.Invocation;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ExperimentReportTest {
  @TempDir static Path directory;
  private static Path experiment;
  private static Path figures;
  private static String page;

  @BeforeAll
  static void report() throws IOException {
    experiment = SampleExperiment.store(directory.resolve("experiment"));
    figures = directory.resolve("my (figures)");
    Invocation done =
        Invocation.of(
            "report",
            experiment,
            "--svg",
            figures,
            "--markdown",
            directory.resolve("page.md"),
            "--csv",
            directory.resolve("data.csv"));
    assertThat(done.status()).as(done.err()).isZero();
    page = Files.readString(directory.resolve("page.md")).replaceAll(" +", " ");
  }

  @Test
  void eachMeasureIsDrawnAgainstWhateverWasSwept() {
    assertThat(figures.toFile().list())
        .contains(
            "study-heaps-wall-time-against-heap.svg",
            "study-heaps-wall-time-against-threads.svg",
            "study-heaps-wall-time-relative-to-the-baseline.svg",
            "study-heaps-request-latency.svg",
            "study-heaps-minimum-mutator-utilisation.svg",
            "study-plabs-plab-waste-against-old-plab-size-and-plab-size.svg")
        .allSatisfy(name -> assertThat(page).contains("(my%20%28figures%29/" + name + ")"));
  }

  /** Of 98, 100 and 102 the standard error is 1.155, and Student's t for 2 degrees is 4.303. */
  @Test
  void aMeanHasItsIntervalAndARatioWithinTheErrorSaysSo() {
    assertThat(page)
        .contains("| ring | none | 64 MiB | 3 | 100 ± 5 |")
        .contains("| ring | card | none | ≈ 1.010 [0.965, 1.057] |")
        .contains(" | none | 2.000 [1.911, 2.093] |")
        .containsPattern("\\| none \\| 4\\.000 \\[.*\\| 8\\.000 \\[.* on splay \\|");
  }

  @Test
  void aBaselineWithOtherThreadsIsNamedAndItsStepsAreNotPooled() {
    assertThat(page)
        .contains("| ring threads=4 | zgc | zgc threads=1 | 0.250 [", "| mutatorMs / wallMs |");
    assertThat(figures.resolve("study-threads-wall-time-relative-to-the-baseline.svg"))
        .content()
        .contains(">zgc threads=2<", ">0.500 [", ">zgc threads=4<", ">0.250 [");
  }

  @Test
  void aStallInOneInvocationShowsInUtilisation() {
    Path drawn = directory.resolve("utilisation");
    assertThat(Invocation.of("report --measure utilisation", experiment, "--svg", drawn).status())
        .isZero();
    assertThat(drawn.resolve("study-threads-minimum-mutator-utilisation.svg"))
        .content()
        .contains("zgc with stalls");
    assertThat(drawn.resolve("study-heaps-minimum-mutator-utilisation.svg"))
        .content()
        .doesNotContain("with stalls");
  }

  @Test
  void aFailedCellHasAMarkAndNoFigures() {
    assertThat(page)
        .contains("| ring | flaky | 64 MiB | 3 | – | – | wrong-checksum |")
        .contains("| ring | wild | none | – | crashed |", "| splay | wild | none | – | timed-out |")
        .containsPattern("\\| flaky \\| none \\| 1\\.200 \\[.*\\] \\(only 1 of 2\\)");
    assertThat(figures.resolve("study-heaps-wall-time-against-heap.svg"))
        .content()
        .contains("g1: exhausted at 2x", "g1: disturbed at 6x");
  }

  @Test
  void namesStayTextInMarkdownAndSvg() throws Exception {
    assertThat(page).doesNotContain("</script>", "![a](b)").contains("\\</script\\>", "\\|\\!");
    StringBuilder texts = new StringBuilder();
    for (File figure : figures.toFile().listFiles()) {
      Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(figure);
      assertThat(svg.getElementsByTagName("img").getLength()).isZero();
      texts.append(svg.getDocumentElement().getTextContent());
    }
    assertThat(texts).contains("\n" + HOSTILE + "\n");
  }

  @Test
  void csvHasARowForEachValueAndNoFormula() throws IOException {
    List<Map<String, String>> rows =
        new CsvMapper()
            .readerForMapOf(String.class)
            .with(CsvSchema.emptySchema().withHeader())
            .<Map<String, String>>readValues(directory.resolve("data.csv").toFile())
            .readAll();
    assertThat(rows)
        .filteredOn(
            row -> row.get("barriers").equals("'" + HOSTILE) && row.get("measure").equals("wallMs"))
        .extracting(row -> row.get("workload") + " " + row.get("round") + " " + row.get("value"))
        .containsExactly(
            "ring 1 196.0",
            "ring 2 200.0",
            "ring 3 204.0",
            "splay 1 784.0",
            "splay 2 800.0",
            "splay 3 816.0");
    assertThat(rows)
        .filteredOn(row -> row.get("status").equals("crashed"))
        .extracting(row -> row.get("value"))
        .containsExactly("");
  }

  @Test
  void anyStoredMeasureCanBeAskedForAndAnUnknownOneIsRefused() {
    Path other = directory.resolve("other");
    assertThat(Invocation.of("report --measure mutatorMs", experiment, "--svg", other).status())
        .isZero();
    assertThat(other.toFile().list())
        .contains("study-plabs-mutator-time-against-old-plab-size-and-plab-size.svg")
        .noneMatch(name -> name.contains("wall"));
    Invocation.of("report --measure wall", experiment, "--svg", other)
        .assertFails(2, "'wall'", "wallMs");
  }

  @Test
  void plansOfOneNameInTwoDirectoriesCanBeToldApart() {
    Path second = SampleExperiment.store(directory.resolve("second"));
    Path csv = directory.resolve("both.csv");
    assertThat(Invocation.of("report", experiment, second, "--csv", csv).status()).isZero();
    assertThat(csv).content().contains("\n\"study\",", "\n\"study in " + second + "\",");
  }

  @Test
  void aResultIsNeverReplaced() {
    Path plan = experiment.resolve("plans/study.json");
    Invocation.of("report", experiment, "--out", plan).assertFails(2, "must not replace a result");
    Invocation.of("report", plan, "--out", directory.resolve("x.html"))
        .assertFails(2, "give the experiment's directory");
    Invocation.of("report", experiment).assertFails(2, "--out FILE.html");
  }
}
