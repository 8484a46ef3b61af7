package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.memory.Memory;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.agrona.collections.LongArrayList;

/**
 * The threads of litmus tests. This class is loaded with instrumentation, as a barrier is, so that
 * its dependencies count. A thread reports only at its end, since a boxed value orders later loads.
 */
final class ArmThreads {
  private ArmThreads() {}

  /** Loads two words, with this between them. */
  static BiConsumer<Memory, List<Long>> reader(long first, String between, long second) {
    return (memory, report) -> {
      long one = between.equals("acquire") ? memory.loadLongAcquire(first) : memory.loadLong(first);
      long two = memory.loadLong(second + order(memory, between, one));
      report.add(one);
      report.add(two);
    };
  }

  /** Loads one word, and stores to another. */
  static BiConsumer<Memory, List<Long>> relay(long from, String between, long to) {
    return (memory, report) -> {
      long seen = between.equals("acquire") ? memory.loadLongAcquire(from) : memory.loadLong(from);
      memory.storeLong(to + order(memory, between, seen), 1);
      report.add(seen);
    };
  }

  /** Stores to one word, and loads another. */
  static BiConsumer<Memory, List<Long>> announcer(long own, String between, long other) {
    return (memory, report) -> {
      if (between.equals("acquire")) {
        memory.storeLongRelease(own, 1);
        report.add(memory.loadLongAcquire(other));
      } else {
        memory.storeLong(own, 1);
        report.add(memory.loadLong(other + order(memory, between, 0)));
      }
    };
  }

  /** Stores to two words. */
  static BiConsumer<Memory, List<Long>> writer(long first, String between, long second) {
    return (memory, report) -> {
      memory.storeLong(first, 1);
      if (between.equals("release")) {
        memory.storeLongRelease(second, 1);
      } else {
        memory.storeLong(second + order(memory, between, 0), 1);
      }
    };
  }

  /** Returns 0, to be added to the next address. */
  private static long order(Memory memory, String how, long loaded) {
    switch (how) {
      case "address" -> {
        return loaded >>> 8;
      }
      case "address through a call" -> {
        LongUnaryOperator shifted = value -> Math.min(value, 1) >>> 8;
        return loaded == 7 ? 0 : shifted.applyAsLong(loaded);
      }
      case "address through memory" -> {
        memory.storeLong(Litmus.Z, loaded);
        return memory.loadLong(Litmus.Z) >>> 8;
      }
      case "address through a list" -> {
        LongArrayList list = new LongArrayList();
        LongConsumer add = list::addLong;
        add.accept(loaded);
        return list.getLong(0) >>> 8;
      }
      case "control" -> {
        return loaded == 7 ? 8 : 0;
      }
      case "LoadLoad" -> memory.loadLoadFence();
      case "StoreStore" -> memory.storeStoreFence();
      case "StoreLoad" -> memory.storeLoadFence();
      case "atomic" -> memory.getAndAddLong(Litmus.Z, 1);
      case "releasing atomic" -> memory.compareAndSetLongRelease(Litmus.Z, 7, 8);
      case "nothing", "acquire" -> {}
      default -> throw new IllegalArgumentException(how);
    }
    return 0;
  }
}
