package dev.tricolor.internal.runtime;

import dev.tricolor.gc.Collection;

/**
 * @deprecated Use {@link dev.tricolor.gc.Collection}.
 */
@Deprecated
public final class Causes {
  public static final String ALLOCATION_FAILURE = Collection.ALLOCATION_FAILURE;

  private Causes() {}
}
