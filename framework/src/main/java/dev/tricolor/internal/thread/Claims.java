package dev.tricolor.internal.thread;

import dev.tricolor.internal.memory.Arena;
import dev.tricolor.memory.Memory;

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
