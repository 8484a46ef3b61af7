package dev.tricolor.runtime.internal.barrier.count;

import dev.tricolor.barrier.SideTable;
import java.util.function.LongConsumer;

/** Notices when an entry changes. */
record CountedTable(SideTable table, Runnable changed) implements SideTable {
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
    return table.get(address);
  }

  @Override
  public void set(long address, long value) {
    if (table.get(address) != value) {
      changed.run();
    }
    table.set(address, value);
  }

  @Override
  public boolean compareAndSet(long address, long expected, long value) {
    boolean swapped = table.compareAndSet(address, expected, value);
    if (swapped) {
      changed.run();
    }
    return swapped;
  }

  @Override
  public void fill(long from, long to, long value) {
    changed.run();
    table.fill(from, to, value);
  }

  @Override
  public void forEachNonZero(long from, long to, LongConsumer visitor) {
    table.forEachNonZero(from, to, visitor);
  }

  @Override
  public long entryFor(long address) {
    return table.entryFor(address);
  }
}
