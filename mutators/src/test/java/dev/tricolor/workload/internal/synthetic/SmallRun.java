package dev.tricolor.workload.internal.synthetic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.config.Settings;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.Workloads;
import dev.tricolor.workload.internal.stage.ArrivalSchedule;
import dev.tricolor.workload.internal.stage.ThreadedStage;
import dev.tricolor.workload.internal.twin.Twin;
import dev.tricolor.workload.internal.twin.TwinStage;
import dev.tricolor.workload.internal.twin.Twins;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A workload at a size that takes milliseconds, on a heap that two iterations overflow. */
record SmallRun(String name, Map<String, String> parameters) {
  static final long SEED = 7;

  private static final Map<String, String> SMALL =
      Map.of(
          "binary-trees",
          "depth=10",
          "gcbench",
          "stretch-depth=11 long-lived-depth=10 max-depth=10 doubles=5000 rounds=1",
          "splay",
          "nodes=150 runs=25 modifications=40 payload-depth=4",
          "ring",
          "messages=4001 window=400 size=600",
          "churn",
          "live=300k allocate=2500k lifetime=20k",
          "cache",
          "requests=6000 keys=3000 capacity=400 segments=3",
          "queue",
          "messages=10001 backlog=900 batch=70 size=200",
          "neighbours",
          "stores=300001 batch=3",
          "turnover",
          "visits=61 rooms=8 links=200");

  /** Small enough to collect and verify at every allocation. */
  private static final Map<String, String> TINY =
      Map.of(
          "binary-trees",
          "depth=4",
          "gcbench",
          "stretch-depth=5 long-lived-depth=3 max-depth=4 doubles=9 rounds=1",
          "splay",
          "nodes=9 runs=4 modifications=5 payload-depth=1",
          "ring",
          "messages=101 window=13 size=9",
          "churn",
          "live=2k allocate=15k lifetime=400 max-size=40 survival=30",
          "cache",
          "requests=220 keys=90 capacity=12 segments=2 size=16",
          "queue",
          "messages=101 backlog=10 batch=7 size=16",
          "neighbours",
          "stores=301 batch=10",
          "turnover",
          "visits=11 rooms=3 links=4");

  static List<String> names() {
    return Workloads.all(SmallRun.class.getClassLoader()).stream().map(Workload::name).toList();
  }

  static SmallRun small(String name) {
    return of(name, SMALL.get(name));
  }

  static SmallRun tiny(String name) {
    return of(name, TINY.get(name));
  }

  static SmallRun of(String name, String assignments) {
    return new SmallRun(
        name,
        Stream.of(assignments.split(" ", -1))
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }

  /** A collector that never collects gets room for everything. */
  static HeapBuilder heap(String collector) {
    return Heap.builder()
        .collector(collector)
        .set("heap", collector.equals("epsilon") ? "32m" : "2m");
  }

  Program configure() {
    Settings settings = new Settings(parameters);
    Program program = Workloads.named(name, getClass().getClassLoader()).configure(settings);
    settings.refuseUnread(name);
    return program;
  }

  /** The checksums of some iterations. */
  List<String> run(HeapBuilder builder, int threads, int iterations) {
    return run(builder, threads, iterations, UnaryOperator.identity());
  }

  List<String> run(
      HeapBuilder builder, int threads, int iterations, UnaryOperator<Mutator> wrapper) {
    Program program = configure();
    List<String> checksums = new ArrayList<>();
    try (Heap heap = builder.open();
        ThreadedStage stage = new ThreadedStage(heap, threads, SEED, (worker, nanos) -> {});
        Mutator attached = heap.attach()) {
      Mutator main = wrapper.apply(attached);
      program.setUp(stage, main);
      for (int i = 0; i < iterations; i++) {
        program.prepare(stage, main);
        checksums.add(program.iterate(stage, main));
      }
    }
    return checksums;
  }

  /** The checksum with one thread and no collection. */
  String reference() {
    return run(heap("epsilon"), 1, 1).get(0);
  }

  /** The twin's checksum, on which two iterations must agree. */
  String twin(int threads, long seed) {
    Twin twin = Twins.create(name, new Settings(parameters));
    try (TwinStage stage =
        new TwinStage(threads, seed, ArrivalSchedule.CLOSED_LOOP, (worker, nanos) -> {})) {
      twin.prepare(stage);
      String first = twin.iterate(stage);
      twin.prepare(stage);
      assertThat(twin.iterate(stage)).isEqualTo(first);
      return first;
    }
  }
}
