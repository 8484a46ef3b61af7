package dev.tricolor.bench.internal.experiment.result;

import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One point of a sweep.
 *
 * @param heap a size such as "256m", or a multiple of the minimum heap such as "2.5x"
 * @param rate requests a second; absent for a closed loop
 */
public record Cell(
    Work work,
    CellSetup setup,
    String heap,
    int threads,
    @Nullable Long rate,
    int warmup,
    int iterations,
    long seed) {

  private static final Pattern MULTIPLE = Pattern.compile("\\d{1,4}(\\.\\d+)?x");

  public Cell {
    if (heap.endsWith("x") && !MULTIPLE.matcher(heap).matches()) {
      throw new IllegalArgumentException("the heap '" + heap + "' is no size or multiple");
    }
  }

  /** Empty where the heap is given in bytes. */
  public OptionalDouble heapMultiple() {
    return heap.endsWith("x")
        ? OptionalDouble.of(Double.parseDouble(heap.substring(0, heap.length() - 1)))
        : OptionalDouble.empty();
  }
}
