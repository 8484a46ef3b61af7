package dev.tricolor.runtime.internal.barrier.guard;

import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.WatchedMemory;

/** The memory that a barrier gets in a verifying heap. */
record ConfinedMemory(Memory memory, Confinement confinement) implements WatchedMemory {
  @Override
  public long beforeLoad(long address, int bytes) {
    return confinement.aligned("read", confinement.access("read", address, bytes), bytes);
  }

  @Override
  public long beforeUpdate(long address, int bytes) {
    return confinement.aligned("wrote", confinement.access("wrote", address, bytes), bytes);
  }

  @Override
  public long beforeRange(long address, long bytes) {
    return confinement.access("filled or copied", address, bytes);
  }
}
