package dev.tricolor.runtime.internal.barrier.watch;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Counters;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.SideTable;

/**
 * The counts of one barrier on one thread. They belong to that thread, and to the coordinator while
 * it is held.
 */
final class Tally implements Watch, Counters {
  private final boolean declaresSlowPaths;
  long executions;
  long slowPaths;
  long remembered;

  /** Whether an access is under way that has kept to the fast path so far. */
  boolean fast;

  /** Unless the barrier declares its slow paths, every change counts as one. */
  Tally(boolean declaresSlowPaths) {
    this.declaresSlowPaths = declaresSlowPaths;
  }

  void begin() {
    executions++;
    fast = true;
  }

  void end() {
    fast = false;
  }

  @Override
  public void slowPath(BarrierContext thread) {
    countSlow();
  }

  @Override
  public void changed() {
    if (!declaresSlowPaths) {
      countSlow();
    }
  }

  @Override
  public void beforeSet(SideTable table, long address, long value) {
    if (table.get(address) != value) {
      changed();
    }
  }

  /** A call that gives an active marker work is an entry. */
  @Override
  public void beforeGreying(Marking marking, long reference, boolean again) {
    if (marking.isActive()) {
      changed();
      remembered += again || !marking.isMarked(reference) ? 1 : 0;
    }
  }

  private void countSlow() {
    slowPaths += fast ? 1 : 0;
    fast = false;
  }
}
