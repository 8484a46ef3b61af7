package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.Work;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A cell while its coordinates are being chosen. It starts with what a plan gets for each key that
 * it leaves out.
 */
final class CellDraft {
  String workload = "binary-trees";
  final Map<String, String> parameters = new TreeMap<>();
  boolean hotspot;
  int jdk = Runtime.version().feature();
  String collector = "serial";
  List<String> barriers = List.of();
  final Map<String, String> settings = new TreeMap<>();
  List<String> flags = List.of();
  @Nullable Integer gcThreads;
  String heap = "3x";
  int threads = 1;
  @Nullable Long rate;
  int warmup = 2;
  int iterations = 3;
  long seed = 1;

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
