package dev.tricolor.runtime.internal.object;

import dev.tricolor.gc.ObjectModel;
import dev.tricolor.object.Strength;

/**
 * The hidden fields of a reference object. Its last slot is the referent, and it ends with the time
 * of its last read (soft references only), the link of a discovered list, and its queue's number.
 */
public record ReferenceFields(ObjectModel objects) {
  static int hiddenBytes(Strength strength) {
    return strength == Strength.SOFT ? 16 : 8;
  }

  public long referentSlot(long reference) {
    return objects.endOf(reference) - objects.width();
  }

  public long lastReadWord(long reference) {
    return reference + objects.sizeOf(reference) - 16;
  }

  public long linkInt(long reference) {
    return reference + objects.sizeOf(reference) - 8;
  }

  public long queueInt(long reference) {
    return reference + objects.sizeOf(reference) - 4;
  }
}
