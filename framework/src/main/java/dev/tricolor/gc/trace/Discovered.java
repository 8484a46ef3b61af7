package dev.tricolor.gc.trace;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Strength;
import dev.tricolor.runtime.internal.object.ReferenceFields;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.SoftReferencePolicy;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/**
 * The reference objects whose referents one worker has left untraced. They are linked through their
 * own hidden field, so the list cannot overflow; the last one links to itself.
 */
final class Discovered {
  private final Memory memory;
  private final ReferenceFields fields;
  private final SoftReferencePolicy softReferences;
  private long head;

  /** When the soft references that were traced as strong had last been read. */
  long oldestSoft = Long.MAX_VALUE;

  long newestSoft;

  Discovered(Context context) {
    this.memory = context.memory();
    this.fields = new ReferenceFields(context.objects());
    this.softReferences = Machine.of(context).softReferences();
  }

  /** False for a soft reference that is to keep its referent. */
  boolean tryAdd(long reference) {
    if (fields.objects().strengthOf(reference) == Strength.SOFT) {
      // A mutator may be updating the time; either value will do.
      long lastRead = memory.loadLong(fields.lastReadWord(reference));
      if (softReferences.keepsSoft(lastRead)) {
        oldestSoft = Math.min(oldestSoft, lastRead);
        newestSoft = Math.max(newestSoft, lastRead);
        return false;
      }
    }
    add(reference);
    return true;
  }

  /** An object that is scanned again is already on some worker's list, and stays there. */
  void add(long reference) {
    if (memory.compareAndSetInt(
        fields.linkInt(reference), 0, ObjectModel.compress(head == 0 ? reference : head))) {
      head = reference;
    }
  }

  /** Empties the list. The visitor may add a reference again. */
  void drain(LongUnaryOperator locate, LongConsumer visitor) {
    long next = head;
    head = 0;
    while (next != 0) {
      long reference = locate.applyAsLong(next);
      long link = ObjectModel.expand(memory.loadInt(fields.linkInt(reference)));
      memory.storeInt(fields.linkInt(reference), 0);
      next = link == next ? 0 : link;
      visitor.accept(reference);
    }
  }
}
