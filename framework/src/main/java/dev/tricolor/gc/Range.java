package dev.tricolor.gc;

/** The addresses from {@code start} up to, but not including, {@code end}. */
public record Range(long start, long end) {
  public long bytes() {
    return end - start;
  }

  public boolean contains(long address) {
    return address >= start && address < end;
  }
}
