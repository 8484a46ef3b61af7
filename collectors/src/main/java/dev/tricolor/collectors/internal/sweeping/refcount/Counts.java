package dev.tricolor.collectors.internal.sweeping.refcount;

import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.AddressSet;

/**
 * A count for each word of the heap. In a pause, the sign says that a root holds the object.
 *
 * @param suspects what may have died since the last pause
 * @param seeksCycles whether an object can be dead with a count above zero
 */
record Counts(Memory memory, long base, AddressSet suspects, boolean seeksCycles)
    implements ReferenceCounts {
  /** A larger heap could hold more references to one object than 31 bits can count. */
  private static final long MAX_HEAP = 8L << 30;

  static Counts reserve(Arena arena, boolean seeksCycles) {
    if (arena.heap().bytes() > MAX_HEAP) {
      throw new BadInputException("collector refcount takes a heap of at most 8g");
    }
    return new Counts(
        arena.memory(),
        arena.reserveBiased("reference counts", 3, 4),
        AddressSet.reserve(arena, "suspects", 3),
        seeksCycles);
  }

  @Override
  public void increment(long reference) {
    if (reference != 0) {
      addAtomically(reference, 1);
    }
  }

  @Override
  public void decrement(long reference) {
    if (reference != 0 && (addAtomically(reference, -1) == 0 || seeksCycles)) {
      suspect(reference);
    }
  }

  int of(long object) {
    return memory.loadInt(entry(object));
  }

  /** In a pause. */
  void add(long object, int change) {
    memory.storeInt(entry(object), of(object) + change);
  }

  long pin(long root) {
    memory.storeInt(entry(root), of(root) | Integer.MIN_VALUE);
    return root;
  }

  /** No barrier sees a root being dropped, so the next pause has to look. */
  long unpin(long root) {
    memory.storeInt(entry(root), of(root) & Integer.MAX_VALUE);
    suspect(root);
    return root;
  }

  private void suspect(long object) {
    // Members leave only in pauses, so the test needs no fence.
    if (!suspects.contains(object)) {
      suspects.add(object);
    }
  }

  private int addAtomically(long object, int change) {
    int count;
    do {
      count = of(object);
    } while (!memory.compareAndSetInt(entry(object), count, count + change));
    return count + change;
  }

  private long entry(long object) {
    return base + object / 2;
  }
}
