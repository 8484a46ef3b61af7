package dev.tricolor.gc;

/**
 * A reusable out-parameter for a piece of memory, so that allocation paths make no Java objects.
 */
public final class Span {
  private long start;
  private long end;

  public void set(long start, long end) {
    this.start = start;
    this.end = end;
  }

  public long start() {
    return start;
  }

  public long end() {
    return end;
  }
}
