package dev.tricolor.gc.trace;

import dev.tricolor.runtime.internal.object.ObjectModel;

/** The constants of the marking loop. */
record MarkWiring(ObjectModel objects, SlotLoader loader, Marks marks, Scope scope) {
  /** Objects at or above the limit count as live and are not traced. It changes only in pauses. */
  static final class Scope {
    long limit;
  }
}
