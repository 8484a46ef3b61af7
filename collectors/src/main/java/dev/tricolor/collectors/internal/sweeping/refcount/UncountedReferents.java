package dev.tricolor.collectors.internal.sweeping.refcount;

import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.runtime.internal.object.ReferenceFields;
import dev.tricolor.runtime.internal.object.Shape;
import java.util.function.LongConsumer;
import org.agrona.collections.LongArrayList;

/**
 * The heap's reference objects. A barrier counts a referent as it does any slot, so each pause
 * takes those counts out, lets the marker decide as it would in a trace, and puts back what is
 * left.
 */
record UncountedReferents(
    ObjectModel objects, Counts counts, MarkBits live, LongArrayList references) {
  /** An object that was allocated since the last pause. */
  void adopt(long object) {
    if (Shape.isReference(objects.shapeOf(object))) {
      references.addLong(object);
    }
  }

  void discount() {
    references.forEachOrderedLong(reference -> counts.decrement(referentOf(reference)));
  }

  void forEachLive(LongConsumer visitor) {
    references.forEachOrderedLong(
        reference -> {
          if (live.isMarked(reference)) {
            visitor.accept(reference);
          }
        });
  }

  void recount() {
    for (int i = references.size() - 1; i >= 0; i--) {
      if (live.isMarked(references.getLong(i))) {
        counts.increment(referentOf(references.getLong(i)));
      } else {
        references.fastUnorderedRemove(i);
      }
    }
  }

  private long referentOf(long reference) {
    return objects.load(new ReferenceFields(objects).referentSlot(reference));
  }
}
