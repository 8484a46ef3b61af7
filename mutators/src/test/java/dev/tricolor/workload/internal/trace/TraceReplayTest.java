package dev.tricolor.workload.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.workload.internal.InputRun;
import dev.tricolor.workload.internal.InputRun.Replayed;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TraceReplayTest {
  private static final String COLLECTORS = "dev.tricolor.workload.internal.InputRun#collectors";

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(COLLECTORS)
  void aRandomTraceLeavesWhatIsReachableWheneverItIsCollected(String collector) throws IOException {
    RandomTrace trace = new RandomTrace(collector.hashCode(), 500);
    Path file = write(trace.text());
    InputRun run = new InputRun(collector, 3, 9, "8m");
    Replayed result = run.of(file);
    assertThat(result.checksum()).isEqualTo(InputRun.PLAIN.of(file).checksum());
    assertThat(result.inputObjects()).isEqualTo(trace.allocations());
    if (run.frees()) {
      assertThat(trace.live().size()).isBetween(5, trace.allocations() - 20);
      assertLeaves(result, trace.live().size(), trace.liveBytes());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "thousand, 24, 1754", "tenthousand, 124, 9718", "indirect, 2, 256", "double, 2, 128",
    "cycle, 0, 0", "chained, 0, 0", "direct, 0, 0", "child, 0, 0",
    "largeobjects, 0, 0", "regionreuse, 0, 0", "merging, 6, 14336"
  })
  void theSimulatorsTracesLeaveTheirKnownSurvivors(String name, long objects, long bytes) {
    Path file = InputRun.shared("traces/" + name + ".trace");
    InputRun.collectors()
        .map(collector -> new InputRun(collector, 1, 100, "4m"))
        .filter(InputRun::frees)
        .forEach(run -> assertLeaves(run.of(file), objects, bytes));
  }

  @Test
  void aReferenceMovesBetweenTwoRootsInsideALockedSection() throws URISyntaxException {
    Path file = Path.of(getClass().getResource("locked-handover.trace").toURI());
    assertLeaves(InputRun.PLAIN.of(file), 1, 32);
  }

  @ParameterizedTest
  @MethodSource(COLLECTORS)
  void whatASectionTakesUpAgainOutlivesGarbageManyTimesTheHeap(String collector)
      throws IOException {
    StringBuilder trace =
        new StringBuilder(
            """
            a T1 O1 S10 N1
            + T1 O1
            a T1 O2 S20 N0
            w T1 P1 #0 O2
            - T1 O2
            x T1 L1
            x T2 L1
            - T1 O1
            a T1 O3 S40 N0
            - T1 O3
            x T1 L0
            """);
    for (int id = 4; id < 1500; id++) {
      trace.append("a T1 O@ S2000 N0\n+ T1 O@\n- T1 O@\n".replace("@", "" + id));
    }
    trace.append("+ T2 O2\nc T2 C1 F0 O3\nx T2 L0\nr T1 O2 F0\nr T1 O3 F0");
    boolean frees = !collector.equals("epsilon");
    Replayed result =
        new InputRun(collector, 2, 0, frees ? "1m" : "8m").of(write(trace.toString()));
    assertThat(result.inputObjects()).isEqualTo(1499);
    if (frees) {
      assertLeaves(result, 2, 60);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x T1 L0;x T1 L1;- T1 O1;a T1 O2 S20 N0;+ T1 O1;x T1 L0           | 1 | 10
          x T1 L1;- T1 O1;a T1 O2 S20 N0;r T1 O1 F0                        | 0 | 0
          x T1 L1;- T1 O1;r T1 O1 F0;a T1 O1 S20 N0;- T1 O1;+ T1 O1;x T1 L0 | 1 | 20
          x T1 O1;x;x T1 L-1;x T1 O1 L1                                    | 1 | 10
          """)
  void sectionsMayBeUnbalancedAndMayUseADroppedNumberAgain(String lines, long objects, long bytes)
      throws IOException {
    Path file = write("a T1 O1 S10 N0\n+ T1 O1\n" + lines.replace(';', '\n'));
    assertLeaves(new InputRun("serial", 1, 1, "1m").of(file), objects, bytes);
  }

  @Test
  void aDeadObjectThatTheCheckLetThroughIsNotBlamedOnTheCollector() throws IOException {
    int last = 3000;
    StringBuilder trace = new StringBuilder("a T1 O1 S32 N2\n+ T1 O1\n");
    for (int id = 2; id <= last; id++) {
      trace.append(
          "a T1 O@ S32 N2\n+ T1 O@\nw T1 P@ #0 O$\nw T1 P$ #1 O@\n- T1 O$\n"
              .replace("@", "" + id)
              .replace("$", "" + (id - 1)));
    }
    trace.append("+ T1 O1\n- T1 O@\n+ T1 O@\n- T1 O1\n".replace("@", "" + last).repeat(200));
    trace.append("w T1 P1500 #0 O0\n");
    trace.append("a T1 O9999 S300000 N0\n- T1 O9999\n".repeat(12)).append("r T1 O1 F0");
    Path file = write(trace.toString());
    assertThatThrownBy(() -> new InputRun("semispace", 1, 0, "2m").of(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(":" + trace.toString().lines().count() + ": object 1 was never");
  }

  @Test
  void aNewObjectWithNoRootLastsUntilTheTraceEnds() throws IOException {
    Path file =
        write(
            """
            a T1 O1 S10 N1
            a T1 O2 S20 N0
            a T2 O3 S40 N0
            a T1 O4 S80 N0
            + T2 O1
            w T1 P1 #0 O2
            r T1 O3 F0
            """);
    assertLeaves(new InputRun("serial", 2, 1, "8m").of(file), 2, 30);
  }

  @Test
  void theNumberOfADeadObjectMayBeUsedAgain() throws IOException {
    Path file = write("a T1 O1 S10 N0\n+ T1 O1\n- T1 O1\na T1 O1 S64 N1\n+ T1 O1\nw T1 P1 #0 O1");
    assertLeaves(InputRun.PLAIN.of(file), 1, 64);
  }

  @Test
  void hugeObjectsAndEndlessShapesCountOnceWithTheirOwnSize() throws IOException {
    StringBuilder trace = new StringBuilder("a T1 O9999 S1 N300000\n+ T1 O9999\n");
    long bytes = 1;
    for (int id = 1; id <= 3000; id++) {
      int size = 400 + 8 * (id / 40);
      trace.append("a T1 O" + id + " S" + size + " N" + id % 40 + "\n");
      trace.append("w T1 P9999 #" + (id * 100 - 1) + " O" + id + "\n");
      bytes += size;
    }
    assertLeaves(InputRun.PLAIN.of(write(trace.toString())), 3001, bytes);
  }

  @Test
  void aTraceManyTimesLargerThanTheHeapStreamsThrough() throws IOException {
    StringBuilder trace = new StringBuilder("a T1 O1 S16 N1\n+ T1 O1\n");
    for (int id = 2; id < 20_000; id++) {
      trace.append("a T1 O@ S500 N0\n+ T1 O@\nw T1 P1 #0 O@\n- T1 O@\n".replace("@", "" + id));
    }
    assertLeaves(new InputRun("serial", 1, 0, "1m").of(write(trace.toString())), 2, 516);
  }

  @Test
  void aReadSeesAnEarlierPrimitiveStore() throws IOException {
    String trace = "a T1 O1 S64 N1\ns T1 P1 F@\nr T1 O1 F20\n";
    String hit = InputRun.PLAIN.of(write(trace.replace("@", "20"))).checksum();
    String miss = InputRun.PLAIN.of(write(trace.replace("@", "21"))).checksum();
    assertThat(hit).isNotEqualTo(miss);
    assertThat(InputRun.PLAIN.of(write(trace.replace("@", "22"))).checksum()).isEqualTo(miss);
  }

  private static void assertLeaves(Replayed result, long objects, long bytes) {
    assertThat(List.of(result.retained().objects(), result.retained().inputBytes()))
        .as(result.collector())
        .containsExactly(objects, bytes);
  }

  private Path write(String trace) throws IOException {
    return Files.writeString(folder.resolve("t.trace"), trace);
  }
}
