package dev.tricolor.gc.schedule;

import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.Arena;

/** Shares numbered pieces of work among the workers of one gang run, in increasing order. */
public record Claims(Memory memory, long next) {
  public static Claims reserve(Arena arena, String name) {
    return new Claims(arena.memory(), arena.word(name));
  }

  /** Call it before the run starts. */
  public void reset() {
    memory.storeLong(next, 0);
  }

  public long claim() {
    return memory.getAndAddLong(next, 1);
  }
}
