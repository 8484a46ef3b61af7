package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;

/**
 * Object locks, as two bits of the header. A waiter is in a safe region while its object may move,
 * so it watches one count of contended releases instead of the header.
 */
record Monitors(Machine machine, Memory memory, long releases) {
  private static final long ACQUIRED = -1;

  Monitors(Machine machine) {
    this(machine, machine.memory(), machine.arena().word("monitor releases"));
  }

  /** Locks the object in a root slot. A safepoint. */
  void acquire(MutatorThread self, long rootSlot) {
    long seen = tryAcquire(rootSlot);
    if (seen != ACQUIRED) {
      self.awaitMonitor(() -> await(self.participant(), rootSlot, seen));
    }
  }

  private void await(Participant self, long rootSlot, long firstSeen) {
    for (long count = firstSeen; count != ACQUIRED; count = tryAcquire(rootSlot)) {
      long seen = count;
      self.awaitSafely(() -> memory.loadLongAcquire(releases) != seen);
    }
  }

  /** If the monitor is held, marks it contended and returns the count of releases before that. */
  private long tryAcquire(long rootSlot) {
    while (true) {
      long seen = memory.loadLongAcquire(releases);
      long object = machine.addressOf(memory.loadLong(rootSlot));
      long header = memory.loadLong(object);
      boolean free = (header & HeaderFields.LOCKED) == 0;
      if (memory.compareAndSetLong(
          object, header, header | (free ? HeaderFields.LOCKED : HeaderFields.CONTENDED))) {
        return free ? ACQUIRED : seen;
      }
    }
  }

  void release(long object) {
    if ((memory.getAndAndLong(object, ~(HeaderFields.LOCKED | HeaderFields.CONTENDED))
            & HeaderFields.CONTENDED)
        != 0) {
      memory.getAndAddLong(releases, 1);
      machine.threads().signal();
    }
  }
}
