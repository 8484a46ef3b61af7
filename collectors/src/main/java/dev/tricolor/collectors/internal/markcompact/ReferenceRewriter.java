package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.trace.MarkBits;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/** Replaces every reference, for a compaction that can say where each object goes. */
record ReferenceRewriter(Context context, MarkBits marks) {
  /** In a pause: updates the roots, the weak tables and the slots of the marked objects. */
  void update(LongUnaryOperator newAddress) {
    ObjectModel objects = context.objects();
    Range heap = context.heap();
    context.roots().updateStrong(newAddress);
    context.roots().updateWeak(newAddress);
    LongConsumer updater =
        slot -> {
          long target = objects.load(slot);
          if (target != 0) {
            objects.store(slot, newAddress.applyAsLong(target));
          }
        };
    marks.forEachMarked(
        objects, heap.start(), heap.end(), object -> objects.forEachSlot(object, updater));
  }
}
