package dev.tricolor.internal.trace;

import dev.tricolor.internal.memory.Span;

/** One worker's promotion-local allocation buffer in one destination. */
final class Plab {
  /** A buffer is given up only for a request below this fraction of its size. */
  private static final int RETIRE_DIVISOR = 10;

  long top;
  long end;
  long usedBytes;
  long wastedBytes;

  private final Evacuation evacuation;
  private final int destination;
  private final Span span = new Span();
  private int worker;
  private long size;
  private long bufferStart;

  Plab(Evacuation evacuation, int destination) {
    this.evacuation = evacuation;
    this.destination = destination;
  }

  void begin(int worker, long size) {
    this.worker = worker;
    this.size = size;
    usedBytes = 0;
    wastedBytes = 0;
  }

  /** The address of new room, or 0. */
  long allocate(long bytes) {
    long at = top;
    if (bytes > end - at) {
      return allocateSlowly(bytes);
    }
    top = at + bytes;
    return at;
  }

  /** Takes back the last allocation, whose copy lost its race. */
  void undo(long copy, long bytes) {
    if (copy + bytes == top && copy >= bufferStart) {
      top = copy;
    } else {
      giveBack(copy, copy + bytes);
    }
  }

  void retire() {
    if (top < end) {
      giveBack(top, end);
    }
    top = 0;
    end = 0;
  }

  private long allocateSlowly(long bytes) {
    boolean buffered = bytes < size / RETIRE_DIVISOR || (top == end && bytes <= size);
    if (buffered) {
      retire();
    }
    if (!evacuation.allocate(worker, destination, bytes, buffered ? size : bytes, span)) {
      return 0;
    }
    usedBytes += span.end() - span.start();
    if (buffered) {
      bufferStart = span.start();
      top = span.start() + bytes;
      end = span.end();
    }
    return span.start();
  }

  private void giveBack(long from, long to) {
    usedBytes -= to - from;
    if (!evacuation.giveBack(destination, from, to)) {
      wastedBytes += to - from;
    }
  }
}
