package dev.tricolor.collectors.internal.generations;

import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.remembered.RememberedSet;
import dev.tricolor.gc.trace.Evacuation;

/**
 * Copies eden and the survivors to the empty survivor space or, by age or for lack of room, to old.
 */
record Scavenge(
    ObjectModel objects, Layout layout, OldSpace old, Tenuring tenuring, RememberedSet remembered)
    implements Evacuation {
  static final int SURVIVOR = 0;
  static final int OLD = 1;

  /** No slot is traced twice, so no reference into the empty survivor space is ever asked about. */
  @Override
  public boolean isCondemned(long reference) {
    return layout.isYoung(reference);
  }

  @Override
  public int destinationOf(long object, int age) {
    return tenuring.promotes(age) ? OLD : SURVIVOR;
  }

  @Override
  public int fallbackOf(int destination) {
    return destination == SURVIVOR ? OLD : -1;
  }

  @Override
  public boolean allocate(int worker, int destination, long min, long desired, Span into) {
    return destination == OLD
        ? old.allocate(worker, min, desired, into)
        : layout.to().allocate(min, desired, into);
  }

  @Override
  public void placed(int destination, long copy, long bytes) {
    if (destination == OLD) {
      old.promoted(copy, bytes);
      if (old.promotesIntoGaps()) {
        remembered.promoted(copy);
      }
    }
  }

  @Override
  public boolean giveBack(int destination, long from, long to) {
    if (destination == OLD) {
      return old.giveBack(from, to);
    }
    boolean undone = layout.to().giveBack(from, to);
    if (!undone) {
      objects.fill(from, to);
    }
    return undone;
  }

  @Override
  public void scanned(long slot, long target) {
    if (!layout.isYoung(slot) && layout.isYoung(target)) {
      remembered.edgeCreated(slot);
    }
  }
}
