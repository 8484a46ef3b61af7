package dev.tricolor.collectors.internal.g1;

import dev.tricolor.barrier.Regions;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.memory.Memory;

/**
 * Whether the pointers into each region are remembered. A region's state changes in pauses, and
 * when it is taken; the fence that publishes its first object publishes the state too.
 */
record Tracking(Memory memory, int shift, long states, long start, long end) implements Regions {
  static final byte UNTRACKED = 0;

  /** They are in the one set that the young regions share. */
  static final byte YOUNG = 1;

  /** New pointers are in the region's set, and the rebuild is looking for the older ones. */
  static final byte UPDATING = 2;

  static final byte COMPLETE = 3;

  /** They are being updated by a pause, after which the region is free, or old and untracked. */
  static final byte EVACUATING = 4;

  static Tracking reserve(Arena arena, RegionSpace space) {
    int shift = space.table().shift();
    long states = arena.reserve("region tracking", (arena.heap().end() >>> shift) + 1);
    return new Tracking(arena.memory(), shift, states, space.range().start(), space.range().end());
  }

  @Override
  public boolean inSameRegion(long first, long second) {
    return (first ^ second) >>> shift == 0;
  }

  @Override
  public boolean isYoung(long address) {
    return stateOf(address) == YOUNG;
  }

  byte stateOf(long address) {
    return memory.loadByte(states + (address >>> shift));
  }

  void set(long region, byte state) {
    memory.storeByte(states + (region >>> shift), state);
  }
}
