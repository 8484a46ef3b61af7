package dev.tricolor.gc.trace;

import dev.tricolor.gc.OutOfLine;
import dev.tricolor.gc.Span;

/**
 * A promotion-local allocation buffer: room in one destination, from which one thread allocates its
 * copies without synchronizing.
 */
public final class Plab {
  /** Where buffers come from. Destinations are numbered from 0. */
  public interface Source {
    /**
     * Takes at least {@code min} and at most {@code desired} bytes. Workers call it concurrently.
     */
    boolean allocate(int worker, int destination, long min, long desired, Span into);

    /**
     * Takes back the rest of a buffer. False if it could only be made a filler, and so is wasted.
     */
    boolean giveBack(int destination, long from, long to);

    /**
     * Whether a small request costs it as much as a whole buffer, as when it deals in blocks. Then
     * no object gets room of its own beside the buffer.
     */
    default boolean dealsInBuffers() {
      return false;
    }
  }

  /** A buffer is given up only for a request below this fraction of its size. */
  private static final int RETIRE_DIVISOR = 10;

  private long top;
  private long end;
  private long usedBytes;
  long wastedBytes;

  private final Source source;
  private final int destination;
  private final Span span = new Span();
  private int worker;

  private long size;
  private long bufferStart;

  /** An empty buffer. Call {@link #begin} before using it. */
  public Plab(Source source, int destination) {
    this.source = source;
    this.destination = destination;
  }

  /**
   * Zeroes the counts. From here on it asks for buffers of this size, in the name of this worker.
   */
  public void begin(int worker, long size) {
    this.worker = worker;
    this.size = size;
    usedBytes = 0;
    wastedBytes = 0;
  }

  /** The address of new room, or 0. */
  public long allocate(long bytes) {
    long at = top;
    if (bytes > end - at) {
      return OutOfLine.call((plab, wanted, unused) -> plab.allocateSlowly(wanted), this, bytes, 0);
    }
    top = at + bytes;
    return at;
  }

  /** Takes back the last allocation, whose copy lost its race. */
  public void undo(long copy, long bytes) {
    if (copy + bytes == top && copy >= bufferStart) {
      top = copy;
    } else {
      giveBack(copy, copy + bytes);
    }
  }

  /** Gives the unused end of the buffer back to its source. */
  public void retire() {
    if (top < end) {
      giveBack(top, end);
    }
    top = 0;
    end = 0;
  }

  /** The bytes taken since {@link #begin} and not given back. */
  public long usedBytes() {
    return usedBytes;
  }

  private long allocateSlowly(long bytes) {
    boolean buffered =
        bytes < size / RETIRE_DIVISOR || (bytes <= size && (top == end || source.dealsInBuffers()));
    if (buffered) {
      retire();
    }
    if (!source.allocate(worker, destination, bytes, buffered ? size : bytes, span)) {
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
    if (!source.giveBack(destination, from, to)) {
      wastedBytes += to - from;
    }
  }
}
