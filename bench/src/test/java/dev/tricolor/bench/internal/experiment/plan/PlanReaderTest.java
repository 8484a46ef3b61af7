package dev.tricolor.bench.internal.experiment.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanReaderTest {
  private static final String START = "workloads = ['ring']\ncollectors = ['g1']\n";

  @TempDir Path directory;

  @Test
  void axesAreCrossedAndInnerKeysHideOuterOnes() throws IOException {
    Files.writeString(
        directory.resolve("common.toml"), "heaps = '1g'\nsettings = { a = 1, b = 1 }");
    Plan plan =
        read(
            """
            defaults = "common.toml"
            workloads = [{ name = "ring", params = { size = [8, 16] } }]
            [[sweep]]
            collectors = ["serial", { name = "g1", settings = { b = 2 }, heaps = "2.50x" }]
            gc-threads = [1, 2]
            [[sweep]]
            workloads = "splay"
            hotspot = { name = "cms", jdks = 11 }
            rates = ["closed", 100]
            """);

    assertThat(
            plan.sweeps().stream()
                .flatMap(sweep -> sweep.cells().stream())
                .map(PlanReaderTest::label))
        .containsExactly(
            "ring size=8, serial a=1 b=1, heap=1g threads=1",
            "ring size=16, serial a=1 b=1, heap=1g threads=1",
            "ring size=8, g1 a=1 b=2 gc-threads=1, heap=2.5x threads=1",
            "ring size=8, g1 a=1 b=2 gc-threads=2, heap=2.5x threads=1",
            "ring size=16, g1 a=1 b=2 gc-threads=1, heap=2.5x threads=1",
            "ring size=16, g1 a=1 b=2 gc-threads=2, heap=2.5x threads=1",
            "splay, HotSpot cms jdk11, heap=1g threads=1",
            "splay, HotSpot cms jdk11, heap=1g threads=1 rate=100");
  }

  @Test
  void howAPlanWasSavedOrSpeltChangesNothing() {
    Plan clean = read(START + "heaps = ['1g', '2x']\nthreads = 2\nbarriers = 'satb,card'");

    assertThat(
            read(
                "\uFEFFWorkloads = 'Ring'\r\n\r\n"
                    + "COLLECTORS = [' G1']\r"
                    + "heaps = ['1024 MB', '2.0X']\r\n"
                    + "threads = ['2', 2.0]\r\n"
                    + "barriers = 'SATB, card'\r\n"))
        .isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          heap = '2x'                              | 3: unknown key 'heap' in a plan; did you mean 'heaps'?
          [[sweep]]~thraeds = 2                    | 4: unknown key 'thraeds' in a sweep; did you mean 'threads'?
          heaps = [~'2x',~2]                       | 5: a heap is a multiple of the minimum
          threads = []                             | 3: threads is empty
          threads = 1.5                            | 3: threads must be a whole number from 1 to 1024, not '1.5'
          warmup = [1, 2]                          | 3: warmup must be a single string or number
          other-cores = nan                        | 3: other-cores must be a single
          threads = 1~Threads = 2                  | 4: 'threads' is given twice
          threads = 2~barriers = [~'card',~'wrong']| 6: that is wrong
          [settings]~a = 'wrong'~b = 1             | 4: that is wrong
          flags = '--heap=1g'                      | 3: '--heap=1g' is no HotSpot flag
          flags = '-Xmx1g'                         | 3: the key heaps gives the heap's size
          hotspot = { name = 'g1', barriers = 'a' }| 3: HotSpot's collectors take flags
          measures = 'walms'                       | 3: unknown measure 'walms'; did you mean 'wallMs'?
          minimum-heap = 'twins'                   | 3: unknown value 'twins' for minimum-heap; did you mean 'twin'?
          baseline = 'hotspot'                     | 3: this baseline matches no pair
          plugins = 'none.jar'                     | none.jar: no such file
          format = 2~future = 1                    | 3: this version reads plans of format 1, not 2
          threads = = 2                            | 3: Unexpected
          """)
  void aMistakeGetsItsLine(String lines, String message) {
    assertThatThrownBy(() -> read(START + lines.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("p.toml:", message);
  }

  @Test
  void aHugeOrDeepPlanIsRefusedWithoutBeingExpanded() {
    String axes =
        IntStream.range(0, 80).mapToObj(i -> "s" + i + " = [1, 2]\n").collect(Collectors.joining());

    assertThatThrownBy(() -> read(START + "[settings]\n" + axes))
        .hasMessageContaining("over the limit of 10000 cells");
    assertThatThrownBy(() -> read("threads = " + "[".repeat(50_000)))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void aPeerSharesTheFlagsThatTricolorHasAndItsJdkIfItCan() {
    assertThat(
            pairs(
                """
                collectors = [{ name = "g1", flags = ["", "-Xmn8m"] }, "cms"]
                hotspot = [
                  { name = "g1", flags = ["", "-Xmn8m", "-XX:+Other"] },
                  { name = "g1", jdks = 11 },
                  { name = "cms", jdks = 11 },
                ]
                baseline = "hotspot"
                """))
        .containsExactly(
            "g1 / HotSpot g1",
            "g1 / HotSpot g1 -XX:+Other",
            "g1 -Xmn8m / HotSpot g1 -Xmn8m",
            "cms / HotSpot cms jdk11");
  }

  @Test
  void aBaselineDiffersOnlyInWhatItNames() {
    assertThat(
            pairs(
                """
                collectors = 'g1'
                barriers = ['a', 'b']
                gc-threads = [1, 2]
                baseline.barriers = 'a'
                """))
        .containsExactly(
            "g1 b gc-threads=1 / g1 a gc-threads=1", "g1 b gc-threads=2 / g1 a gc-threads=2");
    assertThat(
            pairs(
                """
                collectors = ['serial', 'g1']
                hotspot = ['serial', 'g1']
                gc-threads = 2
                baseline.collectors = 'serial'
                """))
        .containsExactly("g1 gc-threads=2 / serial", "HotSpot g1 gc-threads=2 / HotSpot serial");
  }

  private List<String> pairs(String text) {
    List<String> pairs = new ArrayList<>();
    read("workloads = 'ring'\n" + text)
        .sweeps()
        .get(0)
        .baselines()
        .forEach(
            (cell, all) ->
                all.forEach(
                    other ->
                        pairs.add(
                            withoutOwnJdk(cell.setup().label() + " / " + other.setup().label()))));
    return pairs;
  }

  private Plan read(String text) {
    return Plans.read(directory, text);
  }

  private static String label(Cell cell) {
    return withoutOwnJdk(Plans.label(cell));
  }

  private static String withoutOwnJdk(String text) {
    return text.replace(" jdk" + Runtime.version().feature(), "");
  }
}
