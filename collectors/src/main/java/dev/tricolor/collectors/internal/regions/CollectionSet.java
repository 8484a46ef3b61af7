package dev.tricolor.collectors.internal.regions;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;

/**
 * The regions that are to be evacuated. One thread changes it; a pause or a handshake must come
 * between that and other threads' use. It is a record so that barriers can inline {@link
 * #contains}.
 *
 * @param flags a byte for each region, from address 0
 * @param list the number of members, then each one's address
 */
public record CollectionSet(Memory memory, int shift, long flags, long list) {
  public static CollectionSet reserve(Arena arena, RegionSpace space) {
    int shift = space.table().shift();
    return new CollectionSet(
        arena.memory(),
        shift,
        arena.reserve("collection set", (arena.heap().end() >>> shift) + 1),
        arena.reserve("collection set list", 8 + 8L * space.regions()));
  }

  /** Whether an address lies in one of the regions. False for null. */
  public boolean contains(long address) {
    return memory.loadByte(flags + (address >>> shift)) != 0;
  }

  public void add(long region) {
    int size = size();
    memory.storeByte(flags + (region >>> shift), (byte) 1);
    memory.storeLong(list + 8 + 8L * size, region);
    memory.storeInt(list, size + 1);
  }

  public int size() {
    return memory.loadInt(list);
  }

  /** The regions are numbered in the order of adding. */
  public long get(int index) {
    return memory.loadLong(list + 8 + 8L * index);
  }

  public void forEach(LongConsumer visitor) {
    for (int i = 0, size = size(); i < size; i++) {
      visitor.accept(get(i));
    }
  }

  public void clear() {
    forEach(region -> memory.storeByte(flags + (region >>> shift), (byte) 0));
    memory.storeInt(list, 0);
  }
}
