package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.Work;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A cell while its coordinates are being chosen. */
final class CellDraft {
  String workload;
  final Map<String, String> parameters;
  boolean hotspot;
  int jdk;
  String collector;
  List<String> barriers;
  final Map<String, String> settings;
  List<String> flags;
  @Nullable Integer gcThreads;
  String heap;
  int threads;
  @Nullable Long rate;
  int warmup;
  int iterations;
  long seed;

  CellDraft(Cell cell) {
    workload = cell.work().workload();
    parameters = new TreeMap<>(cell.work().parameters());
    hotspot = cell.setup().hotspot();
    jdk = cell.setup().jdk();
    collector = cell.setup().collector();
    barriers = cell.setup().barriers();
    settings = new TreeMap<>(cell.setup().settings());
    flags = cell.setup().flags();
    gcThreads = cell.setup().gcThreads();
    heap = cell.heap();
    threads = cell.threads();
    rate = cell.rate();
    warmup = cell.warmup();
    iterations = cell.iterations();
    seed = cell.seed();
  }

  /** What a plan gets for each key that it leaves out. */
  static CellDraft defaults() {
    CellSetup setup =
        new CellSetup(
            false, Runtime.version().feature(), "serial", List.of(), Map.of(), List.of(), null);
    return new CellDraft(
        new Cell(new Work("binary-trees", Map.of()), setup, "3x", 1, null, 2, 3, 1));
  }

  CellDraft with(List<AxisValue> choices) {
    choices.forEach(choice -> choice.effect().accept(this));
    return this;
  }

  /** Barriers and settings are Tricolor's, so a HotSpot cell has none. */
  Cell cell() {
    CellSetup setup =
        new CellSetup(
            hotspot,
            jdk,
            collector,
            hotspot ? List.of() : barriers,
            hotspot ? Map.of() : settings,
            flags,
            gcThreads);
    return new Cell(
        new Work(workload, parameters), setup, heap, threads, rate, warmup, iterations, seed);
  }
}
