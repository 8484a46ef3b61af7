package dev.tricolor.bench.internal.run;

import static dev.tricolor.workload.internal.stage.ArrivalSchedule.CLOSED_LOOP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.workload.internal.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeaksTest {
  @Test
  void countingAloneRetainsADeadCycleAndReportsTheLeak(@TempDir Path folder) throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("cycle.trace"),
            "a T1 O1 S16 N1\n+ T1 O1\na T1 O2 S16 N1\nw T1 P1 #0 O2\nw T1 P2 #0 O1\n- T1 O1");

    RunResult.Retained counted =
        retained(Heap.builder().collector("refcount").set("cycles", "off"), trace);

    assertThat(List.of(counted.objects(), counted.inputBytes(), counted.leakedObjects()))
        .containsExactly(2L, 32L, 2L);
    assertThat(retained(Heap.builder().collector("serial"), trace).leakedObjects()).isNull();
  }

  private static RunResult.Retained retained(HeapBuilder heap, Path trace) {
    RunPlan plan = new RunPlan(InputFiles.open(trace), Map.of(), 1, 0, 1, 7, CLOSED_LOOP);
    return new Runner(heap.set("heap", "1m"), plan).run(List.of()).retained();
  }
}
