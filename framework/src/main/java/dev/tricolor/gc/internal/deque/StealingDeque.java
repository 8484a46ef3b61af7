package dev.tricolor.gc.internal.deque;

import dev.tricolor.gc.Arena;
import dev.tricolor.memory.Memory;

/** A bounded Chase-Lev deque of non-zero tasks. Its owner pushes and pops; anyone may steal. */
public record StealingDeque(Memory memory, long top, long bottom, long tasks, int capacity) {
  /** The capacity is a power of two. */
  public static StealingDeque reserve(Arena arena, String name, int capacity) {
    return new StealingDeque(
        arena.memory(),
        arena.word(name + " top"),
        arena.word(name + " bottom"),
        arena.reserveUninitialized(name, 8L * capacity),
        capacity);
  }

  /** False if the deque is full. */
  public boolean push(long task) {
    long b = memory.loadLong(bottom);
    if (b - memory.loadLongAcquire(top) >= capacity) {
      return false;
    }
    memory.storeLong(entry(b), task);
    // Pairs with steal(): a thief that sees the new bottom sees the task, and the object behind it.
    memory.storeLongRelease(bottom, b + 1);
    return true;
  }

  /** The newest task, or 0. */
  public long pop() {
    long b = memory.loadLong(bottom) - 1;
    if (b < memory.loadLong(top)) {
      return 0;
    }
    memory.storeLong(bottom, b);
    // Pairs with the fence in steal(): of the owner and a thief, at least one sees the other's
    // claim.
    memory.storeLoadFence();
    long t = memory.loadLong(top);
    if (t < b) {
      return memory.loadLong(entry(b));
    }
    boolean won = t == b && memory.compareAndSetLong(top, t, t + 1);
    memory.storeLong(bottom, b + 1);
    return won ? memory.loadLong(entry(b)) : 0;
  }

  /** The oldest task, or 0 if there is none or another thread took it. */
  public long steal() {
    long t = memory.loadLongAcquire(top);
    memory.storeLoadFence();
    if (t >= memory.loadLongAcquire(bottom)) {
      return 0;
    }
    long task = memory.loadLong(entry(t));
    return memory.compareAndSetLong(top, t, t + 1) ? task : 0;
  }

  /** A hint, unless the deque is at rest. */
  public boolean isEmpty() {
    return memory.loadLong(bottom) <= memory.loadLong(top);
  }

  private long entry(long index) {
    return tasks + 8 * (index & (capacity - 1));
  }
}
