package dev.tricolor.collectors.internal.ranked.train;

import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.runtime.internal.memory.AddressSet;
import java.util.Arrays;
import org.agrona.collections.Long2LongCounterMap;

/** The slots that point into a collection's condemned regions, from the last train to the first. */
final class Referrers {
  private static final int SLOT_BITS = 36;

  private final ObjectModel objects;
  private final RankedSpace space;
  private final Long2LongCounterMap counts = new Long2LongCounterMap(0);

  /** Each is a slot, under its train's distance from the first. */
  private long[] entries = new long[16];

  private int size;

  Referrers(ObjectModel objects, RankedSpace space) {
    this.objects = objects;
    this.space = space;
  }

  void take(AddressSet slots, long firstTrain) {
    size = 0;
    slots.drain(
        slot -> {
          entries = size < entries.length ? entries : Arrays.copyOf(entries, 2 * size);
          entries[size++] =
              (Train.numberOf(space.ranks().of(slot)) - firstTrain) << SLOT_BITS | slot;
        });
    Arrays.sort(entries, 0, size);
  }

  int size() {
    return size;
  }

  long slot(int index) {
    return entries[size - 1 - index] & ((1L << SLOT_BITS) - 1);
  }

  /** Some object of a car that at least this many of the slots point to, or 0. */
  long popularIn(long car, int references) {
    counts.clear();
    for (int index = 0; size >= references && index < size; index++) {
      long target = objects.load(slot(index));
      if (space.table().regionOf(target) == car && counts.incrementAndGet(target) >= references) {
        return target;
      }
    }
    return 0;
  }
}
