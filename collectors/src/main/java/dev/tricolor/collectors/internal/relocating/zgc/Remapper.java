package dev.tricolor.collectors.internal.relocating.zgc;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.collectors.internal.relocating.Births;
import dev.tricolor.collectors.internal.relocating.Copying;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.trace.Scope;
import java.util.Optional;

/** The collector's own load barrier. It runs only when the last relocation is complete. */
record Remapper(ObjectModel objects, Births births, Palette palette, Copying copying)
    implements Scope, Invariant {
  @Override
  public boolean contains(long object) {
    return births.contains(object);
  }

  @Override
  public long load(ObjectModel unused, long slot) {
    return load(slot);
  }

  long load(long slot) {
    long coloured = objects.loadColoured(slot);
    if (palette.isGood(coloured)) {
      return palette.uncolour(coloured);
    }
    long reference = resolve(coloured);
    // A mutator that makes this fail has stored the good colour.
    objects.compareAndSet(slot, coloured, palette.colour(reference));
    return reference;
  }

  long resolve(long coloured) {
    long reference = palette.uncolour(coloured);
    return palette.isStale(coloured) ? copying.resolve(reference) : reference;
  }

  /** In a pause: for a slot that a compaction has updated, and so left with no colour. */
  void recolour(long slot) {
    objects.store(slot, palette.colour(objects.load(slot)));
  }

  void recolourSlotsOf(long object) {
    objects.forEachSlot(object, this::recolour);
  }

  /** What holds when a marking has ended, and lets the old forwarding tables go. */
  @Override
  public Optional<String> checkEdge(long holder, long slot, long target) {
    return objects.loadColoured(slot) == palette.colour(target)
        ? Optional.empty()
        : Optional.of("is reached through a slot that lacks the marking's colour");
  }
}
