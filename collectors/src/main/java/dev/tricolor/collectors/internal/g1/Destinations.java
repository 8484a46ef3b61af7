package dev.tricolor.collectors.internal.g1;

import dev.tricolor.collectors.internal.generations.Tenuring;
import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.collectors.internal.regions.CopyFailures;
import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.trace.Evacuation;
import dev.tricolor.memory.Memory;

/**
 * Copies the collection set to survivor regions or, by age or for lack of room, to old ones.
 *
 * <p>A condemned humongous object finds no room, so it is retained if it is reached. That is all
 * that it takes to free the others, with their weak references cleared.
 *
 * @param full for each destination, a byte that is set once it has refused a request in this pause
 * @param retaining for each region, a byte that is set if one of its objects stayed
 */
record Destinations(
    Memory memory,
    RegionSpace space,
    CollectionSet condemned,
    RememberedSets remembered,
    CrossingMap crossings,
    Tenuring tenuring,
    RegionAllocator survivors,
    RegionAllocator old,
    CopyFailures failures,
    long full,
    long retaining)
    implements Evacuation {
  static final int SURVIVOR = 0;
  static final int OLD = 1;

  @Override
  public boolean isCondemned(long reference) {
    return condemned.contains(reference);
  }

  @Override
  public int destinationOf(long object, int age) {
    boolean staysYoung =
        space.table().kindOf(object) > RegionKinds.OLD
            && !tenuring.promotes(age)
            && memory.loadByte(full + SURVIVOR) == 0;
    return staysYoung ? SURVIVOR : OLD;
  }

  @Override
  public int fallbackOf(int destination) {
    return destination == SURVIVOR ? OLD : -1;
  }

  @Override
  public boolean allocate(int worker, int destination, long min, long desired, Span into) {
    // A stale "not full" only costs another try.
    if (space.isHumongous(min) || memory.loadByte(full + destination) != 0 || failures.refuses()) {
      return false;
    }
    boolean found = (destination == OLD ? old : survivors).allocate(min, desired, into);
    if (!found) {
      memory.storeByte(full + destination, (byte) 1);
    }
    return found;
  }

  @Override
  public void placed(int destination, long copy, long bytes) {
    if (destination == OLD) {
      crossings.record(copy, copy + bytes);
    }
  }

  @Override
  public boolean giveBack(int destination, long from, long to) {
    boolean undone = space.giveBack(from, to);
    if (!undone) {
      crossings.fill(from, to);
    }
    return undone;
  }

  @Override
  public void scanned(long slot, long target) {
    remembered.visit(slot, target);
  }

  @Override
  public void retained(long object) {
    // Racing workers all write the same value.
    memory.storeByte(retaining + space.indexOf(object), (byte) 1);
  }

  /** Before a pause's copying. Survivors go to new regions; the last old one is filled up. */
  void begin() {
    survivors.retire();
    memory.storeLong(full, 0);
  }

  /** Whether an object of this region stayed. The answer is then forgotten. */
  boolean takeRetaining(long region) {
    long flag = retaining + space.indexOf(region);
    boolean retains = memory.loadByte(flag) != 0;
    memory.storeByte(flag, (byte) 0);
    return retains;
  }
}
