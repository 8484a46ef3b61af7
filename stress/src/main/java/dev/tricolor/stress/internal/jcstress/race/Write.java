package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.stress.fixture.Lane;
import dev.tricolor.stress.fixture.LaneObject;

/** The writes that several races share. */
final class Write {
  private Write() {}

  /**
   * Overwrites a first field: mostly by a store, since an atomic is a fence and hides reordering.
   */
  static void any(Lane lane, long holder, long old, long value) {
    switch (lane.pick(8)) {
      case 0 -> lane.mutator().exchange(holder, 0, value);
      case 1 -> {
        if (!lane.mutator().compareAndSet(holder, 0, old, value)) {
          throw new HeapFault("a compare-and-set failed on a slot that no other mutator writes");
        }
      }
      default -> lane.mutator().store(holder, 0, value);
    }
  }

  /** Keeps an object alive in one of two ways: in the actor's local, or in a holder. */
  static void keep(Lane lane, LaneObject local, long reference, LaneObject holder) {
    if (lane.pick(2) == 0) {
      lane.hold(local, reference);
    } else {
      lane.mutator().store(lane.get(holder), 0, reference);
    }
  }

  /** Counts in a record's data, by a plain read and write. */
  static void addOne(Lane lane, long record) {
    Mutator mutator = lane.mutator();
    mutator.setLong(record, lane.dataOffset(), mutator.getLong(record, lane.dataOffset()) + 1);
  }
}
