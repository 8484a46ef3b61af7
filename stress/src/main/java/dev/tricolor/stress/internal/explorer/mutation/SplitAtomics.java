package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.barrier.SideTable;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;
import java.util.function.LongUnaryOperator;

/** What mutants call in the place of an atomic: a plain load, and then a plain store. */
public final class SplitAtomics {
  private SplitAtomics() {}

  public static boolean compareAndSet(SideTable table, long address, long expected, long value) {
    boolean matches = table.get(address) == expected;
    if (matches) {
      table.set(address, value);
    }
    return matches;
  }

  public static boolean compareAndSet(Slots slots, long slot, long expected, long value) {
    boolean matches = slots.loadColoured(slot) == expected;
    if (matches) {
      slots.store(slot, value);
    }
    return matches;
  }

  public static long exchange(Slots slots, long slot, long value) {
    long old = slots.loadColoured(slot);
    slots.store(slot, value);
    return old;
  }

  public static boolean compareAndSetByte(Memory memory, long address, byte expected, byte value) {
    boolean matches = memory.loadByte(address) == expected;
    if (matches) {
      memory.storeByte(address, value);
    }
    return matches;
  }

  public static boolean compareAndSetInt(Memory memory, long address, int expected, int value) {
    boolean matches = memory.loadInt(address) == expected;
    if (matches) {
      memory.storeInt(address, value);
    }
    return matches;
  }

  public static boolean compareAndSetLong(Memory memory, long address, long expected, long value) {
    boolean matches = memory.loadLong(address) == expected;
    if (matches) {
      memory.storeLong(address, value);
    }
    return matches;
  }

  public static int exchangeInt(Memory memory, long address, int value) {
    int old = memory.loadInt(address);
    memory.storeInt(address, value);
    return old;
  }

  public static long exchangeLong(Memory memory, long address, long value) {
    return update(memory, address, old -> value);
  }

  public static long getAndAddLong(Memory memory, long address, long delta) {
    return update(memory, address, old -> old + delta);
  }

  public static byte getAndOrByte(Memory memory, long address, byte bits) {
    byte old = memory.loadByte(address);
    memory.storeByte(address, (byte) (old | bits));
    return old;
  }

  public static long getAndOrLong(Memory memory, long address, long bits) {
    return update(memory, address, old -> old | bits);
  }

  public static long getAndAndLong(Memory memory, long address, long bits) {
    return update(memory, address, old -> old & bits);
  }

  private static long update(Memory memory, long address, LongUnaryOperator change) {
    long old = memory.loadLong(address);
    memory.storeLong(address, change.applyAsLong(old));
    return old;
  }
}
