package dev.tricolor.gc;

/**
 * A reusable out-parameter for a piece of memory, so that allocation paths make no Java objects.
 */
public final class Span {
  private long start;
  private long end;

  /** An empty span. */
  public Span() {}

  /** Makes it the addresses from {@code start} up to {@code end}. */
  public void set(long start, long end) {
    this.start = start;
    this.end = end;
  }

  /** Its first address. */
  public long start() {
    return start;
  }

  /** The address just past it. */
  public long end() {
    return end;
  }
}
