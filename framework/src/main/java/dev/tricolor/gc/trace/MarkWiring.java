package dev.tricolor.gc.trace;

import dev.tricolor.gc.ObjectModel;

/** The constants of the marking loop. */
record MarkWiring(ObjectModel objects, Marks marks, Scope scope, Extent extent) {
  /** It changes only in pauses. */
  static final class Extent {
    boolean ignoresScope;
  }

  boolean covers(long object) {
    return scope.contains(object) || extent.ignoresScope;
  }
}
