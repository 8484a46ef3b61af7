package dev.tricolor.bench.internal.experiment;

import dev.tricolor.bench.internal.experiment.jvm.Jvm;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.InvocationStatus;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.heap.Heap;
import dev.tricolor.support.internal.text.Sizes;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The making of a {@link Calibration}.
 *
 * @param job its cell's heap is where the search starts
 * @param minimum whether the minimum heap is wanted, beside the checksum
 * @param heapStep the JVM would round a heap that is no multiple of this
 */
public record Calibrator(String key, CellJob job, boolean minimum, long heapStep) {
  /** The search ends when the heap that fits is within this share of one that does not. */
  private static final double PRECISION = 0.03;

  /** HotSpot rounds a heap up to 2 MB, and both sides are to have the same bytes. */
  static long granule(Cell reference) {
    return reference.setup().hotspot() ? 2 << 20 : 64 << 10;
  }

  Optional<Calibration> stored(ResultDirectory results) {
    return results.read(file(results), Calibration.class);
  }

  Path file(ResultDirectory results) {
    return directory(results).resolve(fileName());
  }

  static Path directory(ResultDirectory results) {
    return results.root().resolve("workloads");
  }

  String fileName() {
    return key + ".json";
  }

  Calibration run(Jvm jvm) {
    long heap = Sizes.parse(job.cell().heap()).orElseThrow();
    JvmResult reference = probe(jvm, heap);
    while (reference.status() == InvocationStatus.EXHAUSTED && heap < Heap.MAX_BYTES) {
      heap = Math.min(Heap.MAX_BYTES, 4 * heap);
      reference = probe(jvm, heap);
    }
    if (!reference.succeeded()) {
      return new Calibration(
          ResultDirectory.FORMAT,
          job.cell(),
          reference.status() + ": " + reference.message(),
          "",
          0);
    }
    double live = reference.measures().getOrDefault(Measures.LIVE, 0.0);
    long least = minimum ? least(jvm, live, heap) : 0;
    return new Calibration(ResultDirectory.FORMAT, job.cell(), "", reference.checksum(), least);
  }

  /**
   * Doubles from what was live at the end, and then bisects. That figure is a floor only once the
   * dead space that a collector may keep is taken off.
   */
  private long least(Jvm jvm, double liveBytes, long ampleBytes) {
    long granule = Math.max(heapStep, granule(job.cell()));
    long tooSmall = (long) (0.9 * liveBytes) / granule;
    long fits = (ampleBytes + granule - 1) / granule;
    while ((double) (fits - tooSmall) > Math.max(1, PRECISION * (double) fits)) {
      long trial = Math.min((tooSmall + fits) / 2, 2 * tooSmall + 2);
      if (probe(jvm, trial * granule).succeeded()) {
        fits = trial;
      } else {
        tooSmall = trial;
      }
    }
    return fits * granule;
  }

  private JvmResult probe(Jvm jvm, long heapBytes) {
    return jvm.run(job.cell(), heapBytes, job.sources(), job.limits().timeoutSeconds());
  }
}
