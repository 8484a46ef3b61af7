package dev.tricolor.runtime.internal.world;

import dev.tricolor.barrier.Invariant;
import java.util.List;

/** Checks the heap in a pause. */
public interface Inspector {
  /**
   * A moment of a pause.
   *
   * @param moment such as "before evacuation"
   * @param isFirst whether the pause has only just begun
   */
  record Checkpoint(String moment, boolean isFirst, int collection, String pause) {
    @Override
    public String toString() {
      return moment + " of GC(" + collection + ") Pause " + pause;
    }
  }

  /**
   * Checks that everything reachable is an object, and that the invariants hold for it.
   *
   * @return the bytes that are reachable
   * @throws HeapFault with every breach
   */
  long inspect(Checkpoint when, List<Invariant> invariants);
}
