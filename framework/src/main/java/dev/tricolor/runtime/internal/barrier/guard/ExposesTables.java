package dev.tricolor.runtime.internal.barrier.guard;

import java.util.List;

/**
 * A collector's part that hands out addresses for barriers to use with {@code Memory}. Without
 * this, a verifying heap reports those addresses as wild.
 */
public interface ExposesTables {
  /** An address within each reservation that a barrier with this part may touch. */
  List<Long> exposedTables();
}
