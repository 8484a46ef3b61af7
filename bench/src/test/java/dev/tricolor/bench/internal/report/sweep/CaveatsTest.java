package dev.tricolor.bench.internal.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellComparison;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Contrast;
import dev.tricolor.bench.internal.experiment.result.Environment;
import dev.tricolor.bench.internal.experiment.result.InvocationStatus;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.Manifest;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.Mismatch;
import dev.tricolor.bench.internal.experiment.result.StoredInvocation;
import dev.tricolor.bench.internal.experiment.result.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every cell here asks for a heap of 66m and, where it has workers, for two. */
class CaveatsTest {
  private static final long HEAP = 66 << 20;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | g1         | ''                                | MaxHeapSize=66m collector=g1     | ''                              | false
          true  | cms        | ''                                | collector=g1                     | collector was g1, not cms       | true
          true  | generational-zgc | ''                          | collector=zgc generational=true  | ''                              | false
          true  | generational-zgc | ''                          | collector=zgc generational=false | collector was zgc, not generational-zgc | true
          true  | g1         | ''                                | MaxHeapSize=80m                  | heap was 80m, not 66m           | true
          true  | g1         | ''                                | ParallelGCThreads=4              | gc-threads was 4, not 2         | true
          true  | g1         | -Xmn100m                          | MaxHeapSize=66m MaxNewSize=100m  | young was 66m, not 100m         | true
          true  | g1         | -Xmn10m                           | MaxHeapSize=66m MaxNewSize=8m    | young was 8m, not 10m           | false
          true  | serial     | -XX:NewSize=16m -XX:MaxNewSize=32m | MaxHeapSize=66m MaxNewSize=16m  | ''                              | false
          true  | shenandoah | -Xmn10m                           | MaxHeapSize=66m generational=false | ''                            | false
          true  | shenandoah | ''                                | generational=true                | generational                    | false
          true  | zgc        | ''                                | MaxHeapSize=66m                  | generational                    | false
          true  | g1         | -XX:+UseLargePages                | UseLargePages=false              | UseLargePages was off           | false
          true  | g1         | -XX:G1HeapRegionSize=3m           | G1HeapRegionSize=4194304         | G1HeapRegionSize was 4m, not 3m | false
          true  | g1         | -XX:ConcGCThreads=0               | ConcGCThreads=1                  | ''                              | false
          false | g1         | ''                                | collector=serial                 | collector was serial, not g1    | true
          false | g1         | ''                                | heap=64m                         | heap was 64m, not 66m           | true
          false | g1         | ''                                | gc-threads=1                     | gc-threads was 1, not 2         | true
          false | serial     | -Xmn8m                            | young-size=22m                   | young was 22m, not 8m           | true
          false | g1         | -XX:G1HeapRegionSize=16m          | heap=66m region-size=16m         | regions hold 64m                | false
          """)
  void aCellIsMarkedWhereItsRunReportsSomethingElse(
      boolean hotspot, String collector, String flags, String report, String mark, boolean voids) {
    CellSummary cell = cell(hotspot, collector, flags, report);

    assertThat(Caveats.of(cell)).isEqualTo(mark);
    assertThat(
            Mismatch.of(cell.cell().setup(), HEAP, pairs(report)).stream()
                .anyMatch(Mismatch::voidsFigures))
        .isEqualTo(voids);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          parallel | young-size=22500k     | NewSize=22016k MaxNewSize=22016k | ''
          cms      | young-size=22m        | NewSize=16m MaxNewSize=16m       | young 22m against 16m
          g1       | young-size=0          | NewSize=1m MaxNewSize=39m        | ''
          g1       | young-size=0          | NewSize=8m MaxNewSize=8m         | young adaptive against 8m
          g1       | young-size=8m         | NewSize=1m MaxNewSize=39m        | young 8m against up to 39m
          g1       | max-young-size=8m     | NewSize=1m MaxNewSize=39m        | young up to 8m against up to 39m
          zgc      | concurrent-threads=1  | generational=false ConcGCThreads=3 | concurrent workers 1 against 3
          """)
  void aRatioIsMarkedWhereThePeersRanOnUnequalTerms(
      String collector, String ours, String theirs, String mark) {
    CellComparison pair =
        new CellComparison(
            cell(false, collector, "", "heap=66m " + ours),
            cell(true, collector, "", "MaxHeapSize=66m " + theirs));

    assertThat(Caveats.of(pair)).isEqualTo(mark);
    assertThat(Caveats.mean(0, new Contrast(List.of(pair)), Measures.WALL).mark())
        .isEqualTo(mark.isEmpty() ? "" : "unequal terms");
  }

  @Test
  void aStoredResultWithAnotherHeapKeepsItsFiguresAndShowsTheHeapThatItHad() {
    CellSummary cell = cell(true, "g1", "", "MaxHeapSize=83886080");

    assertThat(cell.mean(Measures.WALL)).isPresent();
    assertThat(cell.entry().heapBytes()).isEqualTo(80 << 20);
  }

  private static CellSummary cell(boolean hotspot, String collector, String flags, String report) {
    List<String> words = flags.isEmpty() ? List.of() : List.of(flags.split(" "));
    CellSetup setup = new CellSetup(hotspot, 25, collector, List.of(), Map.of(), words, 2);
    Cell cell = new Cell(new Work("ring", Map.of()), setup, "66m", 1, null, 0, 1, 1);
    JvmResult outcome =
        new JvmResult(
            InvocationStatus.OK,
            "",
            "1",
            pairs(report),
            List.of(9.0),
            Map.of(Measures.WALL, 9.0),
            Map.of());
    Environment environment = new Environment("node", "jdk", "commit");
    return new CellSummary(
        new Manifest.Entry("key", cell, HEAP, List.of()),
        List.of(new StoredInvocation(1, "key", 1, cell, HEAP, environment, 1, false, outcome)));
  }

  private static Map<String, String> pairs(String report) {
    return Arrays.stream(report.split(" "))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }
}
