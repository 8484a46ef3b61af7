package dev.tricolor.stress.internal.sharing;

import dev.tricolor.memory.Memory;
import dev.tricolor.stress.internal.memory.Atomic;
import dev.tricolor.stress.internal.memory.Fence;
import dev.tricolor.stress.internal.memory.InterceptedMemory;
import dev.tricolor.stress.internal.memory.Ordering;

/** Charges each access to the simulated core that is running. It is for one real thread. */
final class CountingMemory extends InterceptedMemory {
  /** While no core runs, accesses are not counted. */
  static final int NO_CORE = -1;

  private final Memory memory;
  private final Caches caches = new Caches();
  private int core = NO_CORE;
  private long fences;

  CountingMemory(Memory memory) {
    this.memory = memory;
  }

  void switchTo(int core) {
    this.core = core;
  }

  Caches caches() {
    return caches;
  }

  /** StoreLoad fences, and atomics that are full fences. */
  long fences() {
    return fences;
  }

  void resetCounts() {
    caches.resetCounts();
    fences = 0;
  }

  @Override
  protected long load(long address, int width, Ordering ordering) {
    long value = read(memory, address, width);
    countRead(address, width);
    return value;
  }

  @Override
  protected void store(long address, int width, long value, Ordering ordering) {
    write(memory, address, width, value);
    countWrite(address, width);
  }

  /** A compare-and-set that fails takes the line too, as it does on x86. */
  @Override
  protected long atomic(
      Atomic operation, long address, int width, long expected, long operand, Ordering ordering) {
    long old = read(memory, address, width);
    store(address, width, operation.apply(old, expected, operand), ordering);
    if (ordering == Ordering.FULL) {
      fence(Fence.STORE_LOAD);
    }
    return old;
  }

  @Override
  protected void fence(Fence fence) {
    if (core != NO_CORE && fence == Fence.STORE_LOAD) {
      fences++;
    }
  }

  @Override
  public void fill(long address, long bytes, byte value) {
    memory.fill(address, bytes, value);
    countWrite(address, bytes);
  }

  @Override
  public void copy(long from, long to, long bytes) {
    memory.copy(from, to, bytes);
    countRead(from, bytes);
    countWrite(to, bytes);
  }

  private void countRead(long address, long bytes) {
    if (core != NO_CORE) {
      caches.read(core, address, bytes);
    }
  }

  private void countWrite(long address, long bytes) {
    if (core != NO_CORE) {
      caches.write(core, address, bytes);
    }
  }
}
