package dev.tricolor.gc;

/** The addresses from {@code start} up to, but not including, {@code end}. */
public record Range(long start, long end) {
  /** Takes one run of addresses after another. */
  public interface Visitor {
    /** The run is the addresses from {@code from} up to {@code to}. */
    void visit(long from, long to);
  }

  /** Its size. */
  public long bytes() {
    return end - start;
  }

  /** Whether the address lies in it. */
  public boolean contains(long address) {
    return address >= start && address < end;
  }
}
