package dev.tricolor.stress.internal.sharing;

import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.WatchedMemory;

/** Charges each access to the simulated core that is running. It is for one real thread. */
final class CountingMemory implements WatchedMemory {
  /** While no core runs, accesses are not counted. */
  static final int NO_CORE = -1;

  final Caches caches = new Caches();
  int core = NO_CORE;

  /** StoreLoad fences, and atomics that are full fences. */
  long fences;

  private final Memory memory;

  CountingMemory(Memory memory) {
    this.memory = memory;
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public long beforeLoad(long address, int bytes) {
    return charge(address, bytes, false);
  }

  @Override
  public long beforeStore(long address, int bytes, long value) {
    return charge(address, bytes, true);
  }

  /** A compare-and-set that fails takes the line too, as it does on x86. */
  @Override
  public long beforeUpdate(long address, int bytes) {
    storeLoadFence();
    return charge(address, bytes, true);
  }

  @Override
  public long beforeRange(long address, long bytes) {
    return charge(address, bytes, true);
  }

  @Override
  public boolean compareAndSetLongRelease(long address, long expected, long value) {
    return compareAndSetLongRelaxed(address, expected, value);
  }

  @Override
  public boolean compareAndSetLongRelaxed(long address, long expected, long value) {
    return memory.compareAndSetLongRelaxed(charge(address, Long.BYTES, true), expected, value);
  }

  @Override
  public void storeLoadFence() {
    fences += core == NO_CORE ? 0 : 1;
  }

  @Override
  public void copy(long from, long to, long bytes) {
    memory.copy(charge(from, bytes, false), charge(to, bytes, true), bytes);
  }

  private long charge(long address, long bytes, boolean writes) {
    if (core != NO_CORE) {
      caches.access(core, address, bytes, writes);
    }
    return address;
  }
}
