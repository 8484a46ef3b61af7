package dev.tricolor.runtime.internal.barrier.watch;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.barrier.SideTable;
import java.util.function.LongConsumer;

/** The parts through which a barrier changes something, each behind a {@link Watch}. */
final class WatchedParts {
  private WatchedParts() {}

  /** The part itself, if it is of none of these types. */
  static Object wrap(Class<?> type, Object part, Watch watch) {
    if (type == Marking.class) {
      return new WatchedMarking((Marking) part, watch);
    } else if (type == ReferenceCounts.class) {
      return new WatchedCounts((ReferenceCounts) part, watch);
    } else if (type == AddressLog.class) {
      return new WatchedLog((AddressLog) part, watch);
    }
    return type == SideTable.class ? new WatchedTable((SideTable) part, watch) : part;
  }

  private record WatchedMarking(Marking marking, Watch watch) implements Marking {
    @Override
    public boolean isActive() {
      return marking.isActive();
    }

    @Override
    public void shade(BarrierContext thread, long reference) {
      watch.thread(thread);
      watch.beforeGreying(marking, reference, false);
      marking.shade(thread, reference);
    }

    @Override
    public boolean isMarked(long reference) {
      watch.reference("asked for the mark of", reference);
      return marking.isMarked(reference);
    }

    @Override
    public void rescan(long holder) {
      watch.beforeGreying(marking, holder, true);
      marking.rescan(holder);
    }
  }

  private record WatchedCounts(ReferenceCounts counts, Watch watch) implements ReferenceCounts {
    @Override
    public void increment(long reference) {
      watch.reference("incremented", reference);
      watch.changed();
      counts.increment(reference);
    }

    @Override
    public void decrement(long reference) {
      watch.reference("decremented", reference);
      watch.changed();
      counts.decrement(reference);
    }
  }

  private record WatchedLog(AddressLog log, Watch watch) implements AddressLog {
    @Override
    public void add(BarrierContext thread, long address) {
      watch.thread(thread);
      watch.place("logged", address);
      watch.changed();
      log.add(thread, address);
    }

    @Override
    public boolean isFull(BarrierContext thread) {
      watch.thread(thread);
      return log.isFull(thread);
    }

    @Override
    public long removeLast(BarrierContext thread) {
      watch.thread(thread);
      return log.removeLast(thread);
    }

    @Override
    public void drain(LongConsumer visitor) {
      log.drain(visitor);
    }
  }

  private record WatchedTable(SideTable table, Watch watch) implements SideTable {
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
      watch.range(USE, address, address + 1);
      return table.get(address);
    }

    @Override
    public void set(long address, long value) {
      watch.range(USE, address, address + 1);
      watch.value(table, value);
      watch.beforeSet(table, address, value);
      table.set(address, value);
    }

    @Override
    public boolean compareAndSet(long address, long expected, long value) {
      watch.range(USE, address, address + 1);
      watch.value(table, expected);
      watch.value(table, value);
      boolean swapped = table.compareAndSet(address, expected, value);
      if (swapped) {
        watch.changed();
      }
      return swapped;
    }

    @Override
    public void fill(long from, long to, long value) {
      watch.range(USE, from, to);
      watch.value(table, value);
      watch.changed();
      table.fill(from, to, value);
    }

    @Override
    public void forEachNonZero(long from, long to, LongConsumer visitor) {
      watch.range(USE, from, to);
      table.forEachNonZero(from, to, visitor);
    }

    @Override
    public long entryFor(long address) {
      return table.entryFor(address);
    }
  }
}
