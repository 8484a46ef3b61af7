package dev.tricolor.workload.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.config.Settings;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.internal.stage.Performance;
import dev.tricolor.workload.internal.stage.RetainedObjects;
import dev.tricolor.workload.internal.stage.ThreadedStage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Runs an input file on a verifying heap, with a warm-up that must agree with the iteration. */
public record InputRun(String collector, int threads, int collectEvery, String heap) {
  public static final InputRun PLAIN = new InputRun("serial", 1, 0, "16m");

  /** What the second iteration did, and what it left. */
  public record Replayed(
      String collector,
      String checksum,
      long inputObjects,
      long requests,
      long allocatedBytes,
      RetainedObjects retained) {}

  public static Stream<String> collectors() {
    return Heap.builder().collectors().keySet().stream();
  }

  /** Other people's files, which are not part of the project. The test is skipped without them. */
  public static Path shared(String name) {
    Path file = Path.of("../../shared/inputs", name);
    Assumptions.assumeTrue(Files.exists(file), () -> file + " is absent");
    return file;
  }

  public boolean frees() {
    return !collector.equals("epsilon");
  }

  public Replayed of(Path file) {
    HeapBuilder builder = Heap.builder().collector(collector).set("heap", heap).set("verify", "on");
    if (collectEvery > 0 && frees()) {
      builder.set("collect-every", Integer.toString(collectEvery));
    }
    Program program = InputFiles.open(file).configure(new Settings(Map.of()));
    Performance performance = new Performance(program);
    LongAdder requests = new LongAdder();
    return performance.give(
        builder::open,
        opened -> new ThreadedStage(opened, threads, 7, (worker, nanos) -> requests.increment()),
        (stage, main) -> {
          performance.setUp(stage, main);
          performance.prepare(stage, main);
          String warmUp = performance.iterate(stage, main);
          main.collect(Collect.FULL);
          performance.prepare(stage, main);
          requests.reset();
          long before = stage.heap().allocatedBytes();
          assertThat(performance.iterate(stage, main)).isEqualTo(warmUp);
          return new Replayed(
              collector,
              warmUp,
              program.input().orElseThrow().objects(),
              requests.sum(),
              stage.heap().allocatedBytes() - before,
              RetainedObjects.count(stage.heap(), main, program));
        });
  }
}
