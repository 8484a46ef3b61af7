package dev.tricolor.collectors.internal.ranked;

import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.space.RegionTable;
import dev.tricolor.gc.trace.Evacuation;
import java.util.BitSet;
import org.agrona.collections.LongArrayList;

/**
 * Copies what a {@link RankPolicy} condemns to where it says, and keeps the remembered sets true.
 *
 * @param stranded holds an object if some found no room. A full collection must then follow.
 */
record Survival(
    RankedSpace space,
    RegionRemsets remsets,
    RankPolicy policy,
    LargeObjects large,
    int stay,
    LongArrayList kept,
    LongArrayList stranded)
    implements Evacuation {

  @Override
  public boolean isCondemned(long reference) {
    return space.condemned().contains(reference);
  }

  @Override
  public int destinationOf(long object, int age) {
    int destination = space.isLarge(object) ? RankPolicy.STAY : policy.destinationOf(object, age);
    return destination == RankPolicy.STAY ? stay : destination;
  }

  /** The destination of those that stay has no room, so the evacuator retains them. */
  @Override
  public boolean allocate(int worker, int destination, long min, long desired, Span into) {
    return destination != stay && policy.allocate(destination, min, desired, into);
  }

  @Override
  public void placed(int destination, long copy, long bytes) {
    if (destination != 0) {
      space.crossings().record(copy, copy + bytes);
    }
    large.placed(copy);
  }

  @Override
  public boolean giveBack(int destination, long from, long to) {
    boolean undone = space.regions().giveBack(from, to);
    if (!undone) {
      space.crossings().fill(from, to);
    }
    return undone;
  }

  @Override
  public void scanned(long slot, long target) {
    long from = space.ranks().of(slot);
    long to = space.ranks().of(target);
    if (to < from) {
      remsets.add(slot, target);
    } else if (from == Ranks.YOUNG && to != Ranks.YOUNG) {
      policy.survivorPointsTo(target);
    }
  }

  @Override
  public void retained(long object) {
    if (destinationOf(object, 0) == stay) {
      kept.addLong(object);
      policy.keep(object);
    } else if (stranded.isEmpty()) {
      stranded.addLong(object);
    }
  }

  /** Once everything has been copied: frees the condemned regions in which no object stayed. */
  void release() {
    BitSet keptRegions = new BitSet();
    for (int i = 0; i < kept.size(); i++) {
      isolate(kept.getLong(i));
      keptRegions.set(space.regions().indexOf(kept.getLong(i)));
    }
    for (int i = 0; i < space.condemned().size(); i++) {
      long region = space.condemned().get(i);
      byte kind = space.table().kindOf(region);
      boolean holdsObjects = kind != RegionTable.FREE && kind != RegionTable.HUMONGOUS_TAIL;
      if (holdsObjects && !keptRegions.get(space.regions().indexOf(region))) {
        space.free(region);
      }
    }
  }

  /** Leaves an object that stayed alone in its region. */
  private void isolate(long object) {
    ObjectModel objects = space.crossings().objects();
    objects.memory().storeLong(object, objects.memory().loadLong(object) & ~Header.RETAINED);
    long region = space.table().regionOf(object);
    long end = object + objects.sizeOf(object);
    space.crossings().fill(region, object);
    space.crossings().record(object, end);
    if (!space.isLarge(object) && end < space.table().top(region)) {
      space.regions().giveBack(end, space.table().top(region));
    }
  }
}
