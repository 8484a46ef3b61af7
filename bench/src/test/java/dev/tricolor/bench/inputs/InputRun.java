package dev.tricolor.bench.inputs;

import dev.tricolor.bench.internal.run.RunPlan;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.bench.internal.run.Runner;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.workload.internal.input.InputFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Runs an input file on a verifying heap, with a warm-up that must agree with the iteration. */
record InputRun(String collector, int threads, int collectEvery, String heap) {
  static final InputRun PLAIN = new InputRun("serial", 1, 0, "16m");

  static Stream<String> collectors() {
    return Heap.builder().collectors().keySet().stream();
  }

  /** Other people's files, which are not part of the project. The test is skipped without them. */
  static Path shared(String name) {
    Path file = Path.of("../../shared/inputs", name);
    Assumptions.assumeTrue(Files.exists(file), () -> file + " is absent");
    return file;
  }

  boolean frees() {
    return !collector.equals("epsilon");
  }

  RunResult of(Path file) {
    HeapBuilder builder = Heap.builder().collector(collector).set("heap", heap).set("verify", "on");
    if (collectEvery > 0 && frees()) {
      builder.set("collect-every", Integer.toString(collectEvery));
    }
    RunPlan plan = new RunPlan(InputFiles.open(file), Map.of(), threads, 1, 1, 7);
    return new Runner(builder, plan).run(List.of());
  }
}
