package dev.tricolor.collectors.internal.ranked;

import dev.tricolor.gc.Span;
import dev.tricolor.gc.trace.Evacuation;
import org.agrona.collections.LongArrayList;

/**
 * Copies what a {@link RankPolicy} condemns to where it says, and keeps the remembered sets true.
 */
record Survival(
    RankedSpace space,
    RegionRemsets remsets,
    RankPolicy policy,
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
}
