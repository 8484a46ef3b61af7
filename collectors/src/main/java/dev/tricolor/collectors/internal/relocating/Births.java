package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.memory.Memory;

/**
 * When each region of a generation was taken, by a clock that ticks in pauses. A marking covers
 * only the regions that are older than it. Whatever is allocated or copied meanwhile lies in other
 * regions, and so is black with no mark.
 *
 * <p>A stale entry reads as free, and so as not covered, which is right for a region that has just
 * been taken.
 *
 * @param table an entry for each region, from address 0: {@code base} plus its time, or 0 if free
 * @param words the clock, and then the time at which the last marking began
 */
public record Births(Memory memory, int shift, long table, long base, long words) implements Scope {
  private static final long SPAN = 1L << 61;
  private static final int CLOCK = 0;
  private static final int MARKING = 8;

  static Births reserve(Arena arena, int shift) {
    long table = arena.reserve("region births", 8 * ((arena.heap().end() >>> shift) + 1));
    return new Births(arena.memory(), shift, table, 1, arena.reserve("region clock", 16));
  }

  /** Those of a second generation. A region belongs to the one that noted it last. */
  public Births reserveOlder(Arena arena) {
    return new Births(memory, shift, table, 2 * SPAN, arena.reserve("old region clock", 16));
  }

  /** Whether the last marking covers the region around an address. False for null. */
  @Override
  public boolean contains(long address) {
    return isBefore(address, memory.loadLong(words + MARKING));
  }

  /** Whether that region belongs to this generation. False for null. */
  public boolean holds(long address) {
    return isBefore(address, SPAN);
  }

  /** Whether it was taken before the clock's last tick. */
  public boolean precedesTick(long address) {
    return isBefore(address, memory.loadLong(words + CLOCK));
  }

  /** How many markings had covered a region before the last, which covers it too. */
  public long earlierMarkings(long region) {
    return memory.loadLong(words + MARKING) - (memory.loadLong(entryOf(region)) - base) - 1;
  }

  /** The region is this generation's from now on. */
  public void note(long region) {
    memory.storeLong(entryOf(region), base + memory.loadLong(words + CLOCK));
  }

  /** In a pause. */
  public void tick() {
    memory.storeLong(words + CLOCK, memory.loadLong(words + CLOCK) + 1);
  }

  /** In a pause, with no region being filled: a marking begins. */
  void cover() {
    tick();
    memory.storeLong(words + MARKING, memory.loadLong(words + CLOCK));
  }

  /** Before the region is freed. */
  void forget(long region) {
    memory.storeLong(entryOf(region), 0);
  }

  private boolean isBefore(long address, long time) {
    return Long.compareUnsigned(memory.loadLong(entryOf(address)) - base, time) < 0;
  }

  private long entryOf(long address) {
    return table + 8 * (address >>> shift);
  }
}
