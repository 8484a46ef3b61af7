package dev.tricolor.runtime.internal.world;

import dev.tricolor.barrier.Invariant;
import java.util.List;

/** Checks the heap in a pause. */
public interface Inspector {
  /**
   * Checks that everything reachable is an object, and that the invariants hold for it.
   *
   * @return the bytes that are reachable
   * @throws HeapFault with every breach
   */
  long inspect(String when, List<Invariant> invariants);
}
