package dev.tricolor.runtime.internal.barrier.guard;

import dev.tricolor.barrier.SideTable;
import java.util.function.LongConsumer;

/** A side table that a barrier gets in a verifying heap. */
record CheckedTable(SideTable table, Confinement check) implements SideTable {
  private static final String USE = "used its side table for";

  @Override
  public long granule() {
    return table.granule();
  }

  @Override
  public int bits() {
    return table.bits();
  }

  @Override
  public long get(long address) {
    return table.get(check.inHeap(USE, address));
  }

  @Override
  public void set(long address, long value) {
    table.set(check.inHeap(USE, address), fitting(value));
  }

  @Override
  public boolean compareAndSet(long address, long expected, long value) {
    return table.compareAndSet(check.inHeap(USE, address), fitting(expected), fitting(value));
  }

  @Override
  public void fill(long from, long to, long value) {
    check.range(USE, from, to);
    table.fill(from, to, fitting(value));
  }

  @Override
  public void forEachNonZero(long from, long to, LongConsumer visitor) {
    check.range(USE, from, to);
    table.forEachNonZero(from, to, visitor);
  }

  @Override
  public long entryFor(long address) {
    return table.entryFor(address);
  }

  private long fitting(long value) {
    if (bits() < Long.SIZE && value >>> bits() != 0) {
      throw check.fault(
          "gave the value " + value + " to a side table of " + bits() + "-bit entries");
    }
    return value;
  }
}
