package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.gc.Bitmap;

/**
 * The increments of a pause, as an evacuation. A young object that gets its first is promoted, and
 * its own slots are then counted. It is copied if its block holds only young objects and there is
 * room. One that gets none is never touched.
 *
 * @param retaining the fresh blocks in which an object found no room for a copy
 */
record FirstIncrements(MatureTables tables, CopyBlocks copies, Bitmap fresh, Bitmap retaining)
    implements BlockEvacuation {
  @Override
  public boolean isCondemned(long reference) {
    return reference != 0 && fresh.isSet(reference);
  }

  @Override
  public void scanned(long slot, long target) {
    tables.counts().increment(target);
    tables.remember(slot, target);
  }

  @Override
  public boolean markInPlace(long object) {
    return !tables.mature().isMarked(object) && promote(object);
  }

  @Override
  public boolean survivesInPlace(long object) {
    return tables.mature().isMarked(object);
  }

  @Override
  public void retained(long object) {
    retaining.setShared(object);
    promote(object);
  }

  private boolean promote(long object) {
    long bytes = tables.objects().sizeOf(object);
    boolean won = tables.mature().mark(object, bytes, false);
    if (won) {
      copies.promoted(object, object + bytes);
    }
    return won;
  }
}
