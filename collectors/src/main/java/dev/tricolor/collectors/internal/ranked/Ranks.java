package dev.tricolor.collectors.internal.ranked;

import dev.tricolor.memory.Memory;

/**
 * The place of each region in the order of collection. Lower ranks are collected first, so only
 * pointers to a lower rank need to be remembered. Free regions have the lowest.
 */
public record Ranks(Memory memory, long base, int shift) {
  /** The rank that every collection takes. */
  public static final long YOUNG = 0;

  /** For any address in the heap, and so not for null. */
  public long of(long address) {
    return memory.loadLong(entry(address));
  }

  /** Whether a slot that holds this target must be remembered. */
  public boolean pointsDown(long slot, long target) {
    return target != 0 && of(target) < of(slot);
  }

  void set(long from, long to, long rank) {
    for (long region = from; region < to; region += 1L << shift) {
      memory.storeLong(entry(region), rank);
    }
  }

  private long entry(long address) {
    return base + 8 * (address >>> shift);
  }
}
