package dev.tricolor.gc.space;

import dev.tricolor.gc.Arena;
import dev.tricolor.memory.Memory;

/**
 * The kind, top and live bytes of each region. A region is named by its first address. This is a
 * record so that barriers and copying loops can inline it; {@link RegionSpace} changes it.
 *
 * <p>A humongous object's first region has the object's end as its top, and the regions of its tail
 * are empty. So the objects of any region lie between its start and its top.
 */
public record RegionTable(Memory memory, int shift, long kinds, long tops, long lives) {
  public static final byte FREE = 0;
  public static final byte EDEN = 1;
  public static final byte SURVIVOR = 2;

  /** Also every ordinary region of a collector that has one generation. */
  public static final byte OLD = 3;

  public static final byte HUMONGOUS = 4;
  public static final byte HUMONGOUS_TAIL = 5;
  static final int KINDS = 6;

  static RegionTable reserve(Arena arena, int shift) {
    return new RegionTable(
        arena.memory(),
        shift,
        arena.reserve("region kinds", (arena.heap().end() >>> shift) + 1),
        arena.reserveBiased("region tops", shift, 8),
        arena.reserveBiased("region live bytes", shift, 8));
  }

  public long size() {
    return 1L << shift;
  }

  public long regionOf(long address) {
    return address & -size();
  }

  /** The kind of the region around an address. Null counts as {@link #FREE}. */
  public byte kindOf(long address) {
    return memory.loadByte(kinds + (address >>> shift));
  }

  /** Meaningless for a free region. */
  public long top(long region) {
    return memory.loadLong(topWord(region));
  }

  /** As last {@linkplain RegionSpace#measure measured}. */
  public long liveBytes(long region) {
    return memory.loadLong(lives + 8 * (region >>> shift));
  }

  public void setLiveBytes(long region, long bytes) {
    memory.storeLong(lives + 8 * (region >>> shift), bytes);
  }

  void setKind(long region, byte kind) {
    memory.storeByte(kinds + (region >>> shift), kind);
  }

  long topWord(long address) {
    return tops + 8 * (address >>> shift);
  }
}
