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
import java.util.Set;
import java.util.function.Function;

/**
 * The making of a {@link Calibration}.
 *
 * @param job its cell's heap is where the search starts
 * @param minimum whether the minimum heap is wanted, beside the checksum
 * @param heapStep the JVM would round a heap that is no multiple of this
 */
public record Calibrator(String key, Jvm.Job job, boolean minimum, long heapStep) {
  /** The search ends when the heap that fits is within this share of one that does not. */
  private static final double PRECISION = 0.03;

  /** HotSpot rounds a heap up to 2 MB, and both sides are to have the same bytes. */
  static long granule(Cell reference) {
    return reference.setup().hotspot() ? 2 << 20 : 64 << 10;
  }

  Optional<Calibration> stored(ResultDirectory results) {
    return results.read(file(results), Calibration.class);
  }

  /** As {@link #stored}, for many searches: one listing spares the look-ups of missing files. */
  static Function<Calibrator, Optional<Calibration>> lookUpIn(ResultDirectory results) {
    Set<String> listed = ResultDirectory.namesIn(directory(results));
    return each -> listed.contains(each.key + ".json") ? each.stored(results) : Optional.empty();
  }

  Path file(ResultDirectory results) {
    return directory(results).resolve(key + ".json");
  }

  private static Path directory(ResultDirectory results) {
    return results.root().resolve("workloads");
  }

  Calibration run(Jvm jvm) {
    long heap = Sizes.parse(job.cell().heap()).orElseThrow();
    JvmResult reference = jvm.run(job, heap);
    while (reference.status() == InvocationStatus.EXHAUSTED && heap < Heap.MAX_BYTES) {
      heap = Math.min(Heap.MAX_BYTES, 4 * heap);
      reference = jvm.run(job, heap);
    }
    if (!reference.succeeded()) {
      String failure = reference.status() + ": " + reference.message();
      return new Calibration(ResultDirectory.FORMAT, job.cell(), failure, "", 0);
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
      if (jvm.run(job, trial * granule).succeeded()) {
        fits = trial;
      } else {
        tooSmall = trial;
      }
    }
    return fits * granule;
  }
}
