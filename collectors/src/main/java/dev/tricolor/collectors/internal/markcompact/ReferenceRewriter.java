package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Roots;
import dev.tricolor.gc.trace.MarkBits;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/** Replaces every reference, for a compaction that can say where each object goes. */
public final class ReferenceRewriter {
  private final Context context;
  private final MarkBits marks;
  private final Roots roots;

  public ReferenceRewriter(Context context, MarkBits marks) {
    this.context = context;
    this.marks = marks;
    this.roots = context.roots();
  }

  /** In a pause: updates the roots, the weak tables and the slots of the marked objects. */
  public void update(LongUnaryOperator newAddress) {
    roots.updateStrong(newAddress);
    roots.updateWeak(newAddress);
    LongConsumer updater = slot -> updateSlot(slot, newAddress);
    marks.forEachMarked(
        context.objects(),
        context.heap().start(),
        context.heap().end(),
        object -> context.objects().forEachSlot(object, updater));
  }

  private void updateSlot(long slot, LongUnaryOperator newAddress) {
    ObjectModel objects = context.objects();

    long target = objects.load(slot);
    if (target != 0) {
      objects.store(slot, newAddress.applyAsLong(target));
    }
  }
}
