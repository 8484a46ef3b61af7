package dev.tricolor.gc;

import dev.tricolor.memory.Memory;

/** Shares numbered pieces of work among the workers of one gang run, in increasing order. */
public final class Claims {
  private final Memory memory;
  private final long next;

  /** Reserves a counter. */
  public Claims(Arena arena, String name) {
    this.memory = arena.memory();
    this.next = arena.word(name);
  }

  /** Starts again from piece 0. Call it before the run starts. */
  public void reset() {
    memory.storeLong(next, 0);
  }

  /** A number that no other worker gets. The work is done once it is past the last piece. */
  public long claim() {
    return memory.getAndAddLong(next, 1);
  }

  /** Between runs: the number that the next claim would give. */
  public long claimed() {
    return memory.loadLong(next);
  }
}
