package dev.tricolor.workload.internal.trace;

import dev.tricolor.mutator.Mutator;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Keeps each {@link Handover}'s object alive during the replay. Our collectors cannot be stopped
 * for the length of a locked section, and no line can tell that the section's other garbage went.
 */
final class HandoverHolds {
  private record Hold(int handle, long lastLine) {}

  private final List<Handover> handovers;
  private final ObjectTable table;
  private final PriorityQueue<Hold> holds =
      new PriorityQueue<>(Comparator.comparingLong(Hold::lastLine));
  private int next;

  HandoverHolds(List<Handover> handovers, ObjectTable table) {
    this.handovers = handovers;
    this.table = table;
  }

  /** For the next pass. The last one has released every hold by its last line. */
  void rewind() {
    next = 0;
  }

  /** A safepoint. */
  void after(Mutator mutator, long line) {
    for (; next < handovers.size() && handovers.get(next).firstLine() == line; next++) {
      Handover handover = handovers.get(next);
      int handle = mutator.newHandle(table.find(mutator, handover.id()));
      holds.add(new Hold(handle, handover.lastLine()));
    }
    while (!holds.isEmpty() && holds.element().lastLine() == line) {
      mutator.releaseHandle(holds.remove().handle());
    }
  }
}
