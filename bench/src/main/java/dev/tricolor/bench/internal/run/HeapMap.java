package dev.tricolor.bench.internal.run;

import java.util.List;

/**
 * Where objects lay as a run went on. It comes from a second run on a fresh heap, so that walking
 * the heap touches none of the times beside it.
 *
 * @param rowBytes the addresses that one of the {@link #ROWS} covers
 * @param holeLimitBytes a gap between two objects is a hole if it is shorter than this
 * @param complete false if the second run exhausted its heap
 */
public record HeapMap(long rowBytes, long holeLimitBytes, boolean complete, List<Column> columns) {
  public static final int ROWS = 256;
  public static final int MAX_COLUMNS = 1000;

  /**
   * One walk of the heap.
   *
   * @param allocatedBytes by the timed iterations so far
   * @param pauses the names of those since the last column
   * @param objects in Base64, a byte for each row: 255 times the share that objects fill
   * @param holes likewise, 255 times the square root of the share in holes, so that small ones show
   */
  public record Column(
      long allocatedBytes,
      List<String> pauses,
      long objectBytes,
      long holeBytes,
      String objects,
      String holes) {}
}
