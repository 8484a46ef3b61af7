package dev.tricolor.bench.internal.experiment.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.Curve;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.Work;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
  /** One timed iteration, from 1.0 s to 1.1 s. */
  private static final String TWIN =
      "{\"checksum\": \"1\", \"iterations\": [{\"startNanos\": 1000000000, \"wallMs\": 100,"
          + " \"cpuMs\": 150}]}";

  /**
   * In each: a pause of the warm-up, 4 ms, a safepoint that is not the collector's, 16 ms, and the
   * last collection. On JDK 11 the 16 ms began as a safepoint of another kind.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        [900000000ns] Entering safepoint region: GenCollectForAllocation
        [950000000ns] Total time for which application threads were stopped: 0.0500000 seconds, Stopping threads took: 0.0000100 seconds
        [1006000000ns] Application time: 0.0560000 seconds
        [1006000000ns] Entering safepoint region: CMS_Initial_Mark
        [1010000000ns] Leaving safepoint region
        [1010000000ns] Total time for which application threads were stopped: 0.0040000 seconds, Stopping threads took: 0.0000100 seconds
        [1020000000ns] Entering safepoint region: RevokeBias
        [1021000000ns] Total time for which application threads were stopped: 0.0010000 seconds, Stopping threads took: 0.0000100 seconds
        [1044000000ns] Entering safepoint region: RevokeBias
        [1044000000ns] Evaluating coalesced safepoint VM operation: GenCollectForAllocation
        [1060000000ns] Total time for which application threads were stopped: 0,0160000 seconds, Stopping threads took: 0,0000100 seconds
        [1200000000ns] Entering safepoint region: GenCollectFull
        [1290000000ns] Total time for which application threads were stopped: 0.0900000 seconds, Stopping threads took: 0.0000100 seconds
        """,
        """
        [950000000ns] Safepoint "G1CollectForAllocation", Time since last: 1 ns, Reaching safepoint: 1 ns, Cleanup: 1 ns, At safepoint: 49999998 ns, Total: 50000000 ns
        [1010000000ns] Safepoint "ZMarkStart", Time since last: 1 ns, Reaching safepoint: 1000000 ns, At safepoint: 3000000 ns, Total: 4000000 ns
        [1021000000ns] Safepoint "ICBufferFull", Time since last: 1 ns, Reaching safepoint: 1 ns, At safepoint: 999999 ns, Total: 1000000 ns
        [1060000000ns] Safepoint "SerialCollectForAllocation", Time since last: 1 ns, Reaching safepoint: 1 ns, At safepoint: 15999998 ns, Leaving safepoint: 1 ns, Total: 16000000 ns, Threads: 0 runnable, 11 total
        [1290000000ns] Safepoint "G1CollectFull", Time since last: 1 ns, Reaching safepoint: 1 ns, At safepoint: 89999999 ns, Total: 90000000 ns
        """
      })
  void hotSpotsPausesAreThoseOfItsCollectorInTheTimedIterations(String log) throws IOException {
    JvmResult outcome = read(true, TWIN, log);

    assertThat(outcome.measures())
        .containsEntry(Measures.PAUSES, 2.0)
        .containsEntry(Measures.PAUSED, 20.0)
        .containsEntry(Measures.MUTATOR, 80.0)
        .containsEntry(Measures.PAUSE_P99, 16.0)
        .containsEntry(Measures.WITHIN_GOAL, 50.0)
        .containsEntry(Measures.CPU, 150.0);
    Curve utilisation = outcome.curves().get(Curve.UTILISATION);
    assertThat(
            Stream.of(10.0, 20.0, 100.0)
                .map(window -> utilisation.y().get(utilisation.x().indexOf(window))))
        .containsExactly(0.0, 0.2, 0.8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "Copy": 2, "MarkSweepCompact": 0            | 2 | ok
          "Copy": 3, "MarkSweepCompact": 0            | 2 | mismatch
          "Copy": 1, "MarkSweepCompact": 1            | 0 | mismatch
          "PS Scavenge": 3, "PS MarkSweep": 2         | 1 | ok
          "PS Scavenge": 0, "PS MarkSweep": 9         | 2 | mismatch
          "ZGC Minor Cycles": 1, "ZGC Major Cycles": 1 | 0 | ok
          "ZGC Cycles": 1, "ZGC Pauses": 3            | 2 | ok
          "ZGC Cycles": 2, "ZGC Pauses": 6            | 2 | mismatch
          "Epsilon Heap": 0                           | 0 | ok
          """)
  void aLogWithFewerPausesThanTheCollectorCountedGivesNoFigures(
      String beans, int logged, String status) throws IOException {
    String json =
        TWIN.replace(
            "{\"checksum",
            "{\"counted\": {\"startNanos\": 999000000, \"endNanos\": 1101000000, \"collections\": {"
                + beans
                + "}}, \"checksum");
    String pause = "Safepoint \"GenCollectForAllocation\", Total: 1000 ns\n";
    String log = "[900000000ns] " + pause + ("[1050000000ns] " + pause).repeat(logged);

    JvmResult outcome = read(true, json, log);

    assertThat(outcome.status()).hasToString(status);
    assertThat(outcome.measures().isEmpty()).isEqualTo(!outcome.succeeded());
  }

  @Test
  void ourShareOfPausesWithinTheGoalNeedsEveryPauseInTheLog() throws IOException {
    String json = "{\"iterations\": [{\"wallMs\": 100}], \"pauses\": {\"count\": 2}}";
    String pause = "Safepoint \"G1CollectForAllocation\", Total: 1000 ns\n";

    assertThat(read(false, json, pause.repeat(2)).measures())
        .containsEntry(Measures.WITHIN_GOAL, 100.0);
    assertThat(read(false, json, pause).measures()).doesNotContainKey(Measures.WITHIN_GOAL);
  }

  @Test
  void noPauseGivesNoPercentileRatherThanAFlatteringZero() throws IOException {
    for (boolean hotspot : new boolean[] {true, false}) {
      assertThat(read(hotspot, TWIN, "").measures())
          .containsEntry(Measures.PAUSES, 0.0)
          .doesNotContainKeys(Measures.PAUSE_P99, Measures.WITHIN_GOAL);
    }
  }

  @Test
  void aRunThatVerifiesKeepsItsFiguresAndNoTime() throws IOException {
    JvmResult outcome =
        read(
            false,
            TWIN.replace(
                "{\"checksum", "{\"measurement\": false, \"figures\": {\"f\": 3}, \"checksum"),
            "");

    assertThat(outcome.measures()).containsOnlyKeys("figure.f");
  }

  @Test
  void aPhaseThatRanBothConcurrentlyAndInAPauseCountsBoth() throws IOException {
    String json =
        """
        {"iterations": [{"wallMs": 100}],
         "concurrentPhases": {"Mark": {"count": 3, "totalMs": 70}},
         "pausePhases": {"Mark": {"count": 1, "totalMs": 10}}}
        """;

    assertThat(read(false, json, "").measures())
        .containsEntry("phase.Mark.ms", 80.0)
        .containsEntry("phase.Mark.meanMs", 20.0);
  }

  private static JvmResult read(boolean hotspot, String json, String log) throws IOException {
    CellSetup setup =
        new CellSetup(
            hotspot, 17, "g1", List.of(), Map.of(), List.of("-XX:MaxGCPauseMillis=10"), null);
    return Reading.of(
        new Cell(new Work("ring", Map.of()), setup, "1g", 1, null, 1, 1, 1),
        new ObjectMapper().readTree(json),
        log,
        Map.of());
  }
}
