package dev.tricolor.collectors.internal.relocating.generationalzgc;

import dev.tricolor.collectors.internal.relocating.Copying;
import dev.tricolor.gc.ObjectModel;

/**
 * The collector's own load barrier. It never copies, so each cycle leaves the other's relocation
 * alone.
 */
record Healer(ObjectModel objects, TwoPalettes colours, Copying young, Copying old) {
  /** The present address of a slot's target; 0 for null, or if its place is still undecided. */
  long heal(long slot) {
    long coloured = objects.loadColoured(slot);
    if (colours.isUpToDate(coloured)) {
      return colours.uncolour(coloured);
    }
    long reference = placeOf(coloured);
    if (reference != 0) {
      // Whoever makes this fail has stored a colour that is up to date.
      objects.compareAndSet(slot, coloured, colours.loadGood(reference));
    }
    return reference;
  }

  /** Where an object is, without moving it. */
  long resolve(long coloured) {
    long place = placeOf(coloured);
    return place != 0 ? place : colours.uncolour(coloured);
  }

  /** In a pause: for a slot that a compaction has updated, and so left with no colour. */
  void recolour(long slot) {
    objects.store(slot, colours.loadGood(objects.load(slot)));
  }

  private long placeOf(long coloured) {
    long reference = colours.uncolour(coloured);
    if (colours.isOldStale(coloured) && old.set().contains(reference)) {
      return old.forwardee(reference);
    } else if (colours.isYoungStale(coloured) && young.set().contains(reference)) {
      return young.forwardee(reference);
    }
    return reference;
  }
}
