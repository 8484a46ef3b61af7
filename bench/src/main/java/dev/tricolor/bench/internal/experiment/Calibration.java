package dev.tricolor.bench.internal.experiment;

import dev.tricolor.bench.internal.experiment.result.Cell;

/**
 * What is learnt of a workload before it is measured: stored, like any result.
 *
 * @param cell the reference: one iteration under HotSpot's Serial or Tricolor's serial
 * @param failure why the reference did not run; empty if it did
 * @param checksum what every cell of the workload must give
 * @param minimumHeapBytes 0 if it was not asked for
 */
public record Calibration(
    int format, Cell cell, String failure, String checksum, long minimumHeapBytes) {
  /**
   * The heap of this multiple of the minimum, rounded up to what the reference's heap is made of.
   */
  long heapBytes(double multiple) {
    long granule = Calibrator.granule(cell);
    return (long) Math.ceil(multiple * (double) minimumHeapBytes / (double) granule) * granule;
  }
}
