package dev.tricolor.gc.trace;

import dev.tricolor.runtime.internal.object.ObjectModel;

/**
 * How a marker reads a slot. Implement it with a record, so that the marking loop can inline it.
 */
public interface SlotLoader {
  /** The present address of the slot's target, with no colour. It may heal the slot. */
  long load(long slot);

  /** For a heap whose slots are never out of date during a marking. */
  record Plain(ObjectModel objects) implements SlotLoader {
    @Override
    public long load(long slot) {
      return objects.load(slot);
    }
  }
}
