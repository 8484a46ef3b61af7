package dev.tricolor.bench.internal.run;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Turns one walk of a heap into a column of its map. Objects may come in any order. */
final class HeapMapColumn {
  private static final int BLOCKS_IN_ROW = 8;
  private static final int BLOCKS = HeapMap.ROWS * BLOCKS_IN_ROW;

  /** A shorter gap is a hole. */
  final long blockBytes;

  // For each block: the bytes in objects, and where the first begins and the last ends.
  private final long[] filled = new long[BLOCKS];
  private final long[] first = new long[BLOCKS];
  private final long[] last = new long[BLOCKS];

  HeapMapColumn(long heapBytes) {
    blockBytes = (heapBytes + BLOCKS - 1) / BLOCKS;
    Arrays.fill(first, Long.MAX_VALUE);
  }

  long rowBytes() {
    return blockBytes * BLOCKS_IN_ROW;
  }

  /** An object, by its offsets from the start of the heap. */
  void add(long from, long to) {
    for (int block = (int) (from / blockBytes); block * blockBytes < to; block++) {
      long start = Math.max(from, block * blockBytes);
      long end = Math.min(to, (block + 1) * blockBytes);
      filled[block] += end - start;
      first[block] = Math.min(first[block], start);
      last[block] = Math.max(last[block], end);
    }
  }

  HeapMap.Column column(long allocatedBytes, List<String> pauses) {
    long[] holes = new long[BLOCKS];
    for (int block = 0; block < BLOCKS; block++) {
      if (filled[block] > 0) {
        holes[block] += last[block] - first[block] - filled[block];
        if (block > 0 && filled[block - 1] > 0 && first[block] - last[block - 1] < blockBytes) {
          holes[block - 1] += block * blockBytes - last[block - 1];
          holes[block] += first[block] - block * blockBytes;
        }
      }
    }
    return new HeapMap.Column(
        allocatedBytes,
        pauses,
        Arrays.stream(filled).sum(),
        Arrays.stream(holes).sum(),
        rows(filled, DoubleUnaryOperator.identity()),
        rows(holes, Math::sqrt));
  }

  /** Rounds up, so that only a row with nothing in it reads 0. */
  private String rows(long[] blocks, DoubleUnaryOperator scale) {
    byte[] rows = new byte[HeapMap.ROWS];
    for (int row = 0; row < rows.length; row++) {
      long bytes = Arrays.stream(blocks, row * BLOCKS_IN_ROW, (row + 1) * BLOCKS_IN_ROW).sum();
      rows[row] = (byte) (int) Math.ceil(255 * scale.applyAsDouble((double) bytes / rowBytes()));
    }
    return Base64.getEncoder().encodeToString(rows);
  }
}
