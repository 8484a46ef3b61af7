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
  /** The kind of a region that holds nothing. */
  public static final byte FREE = 0;

  /** The kind of a humongous object's first region. */
  public static final byte HUMONGOUS = 1;

  /** The kind of its other regions. */
  public static final byte HUMONGOUS_TAIL = 2;

  /** The kind that a compaction gives other regions. A collector numbers its own kinds after it. */
  public static final byte ORDINARY = 3;

  /** Every kind is below this. */
  public static final int KINDS = 16;

  static RegionTable reserve(Arena arena, int shift) {
    return new RegionTable(
        arena.memory(),
        shift,
        arena.reserve("region kinds", (arena.heap().end() >>> shift) + 1),
        arena.reserveBiased("region tops", shift, 8),
        arena.reserveBiased("region live bytes", shift, 8));
  }

  /** The bytes of one region. */
  public long size() {
    return 1L << shift;
  }

  /** The region around an address. */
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

  void setLiveBytes(long region, long bytes) {
    memory.storeLong(lives + 8 * (region >>> shift), bytes);
  }

  void setKind(long region, byte kind) {
    memory.storeByte(kinds + (region >>> shift), kind);
  }

  long topWord(long address) {
    return tops + 8 * (address >>> shift);
  }
}
