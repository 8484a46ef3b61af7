package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.gc.Arena;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Object locks, as two bits of the header. A waiter is in a safe region while its object may move,
 * so it watches a count of contended releases instead of the header. The object's hash chooses the
 * count, so a release seldom wakes the waiters of another monitor.
 *
 * @param counts how many counts there are, a power of two
 */
record Monitors(Machine machine, Memory memory, long releases, int counts) {
  private static final long HELD = HeaderFields.LOCKED | HeaderFields.CONTENDED;

  Monitors(Machine machine) {
    this(
        machine,
        machine.memory(),
        machine.arena().reserve("monitor releases", Arena.LINE),
        (int) machine.scaled(1 << 16, 1, Arena.LINE / 8));
  }

  /** Locks the object in a root slot. A safepoint. */
  void acquire(MutatorThread self, long rootSlot) {
    BooleanSupplier released = tryAcquire(rootSlot);
    if (released != null) {
      self.awaitMonitor(() -> await(self.participant(), rootSlot, released));
    }
  }

  private void await(Participant self, long rootSlot, BooleanSupplier first) {
    for (BooleanSupplier released = first; released != null; released = tryAcquire(rootSlot)) {
      self.awaitSafely(released);
    }
  }

  /** If the monitor is held, marks it contended and returns what to wait for. */
  private @Nullable BooleanSupplier tryAcquire(long rootSlot) {
    // An object that nobody waits for needs no hash.
    if (counts > 1 && acquireIfFree(objectIn(rootSlot))) {
      return null;
    }
    while (true) {
      long count = counts == 1 ? releases : hashedCount(objectIn(rootSlot));
      long seen = memory.loadLongAcquire(count);
      long object = objectIn(rootSlot);
      long header = memory.loadLong(object);
      boolean free = (header & HeaderFields.LOCKED) == 0;
      if (memory.compareAndSetLong(object, header, header | (free ? HeaderFields.LOCKED : HELD))) {
        return free ? null : () -> memory.loadLongAcquire(count) != seen;
      }
    }
  }

  boolean acquireIfFree(long object) {
    long header = memory.loadLong(object);
    return (header & HeaderFields.LOCKED) == 0
        && memory.compareAndSetLong(object, header, header | HeaderFields.LOCKED);
  }

  /** Marks a held monitor contended. The condition holds once it is worth another try. */
  BooleanSupplier contend(long object) {
    long count = hashedCount(object);
    long seen = memory.loadLongAcquire(count);
    long header = memory.loadLong(object);
    boolean marked =
        (header & HeaderFields.LOCKED) != 0
            && memory.compareAndSetLong(object, header, header | HELD);
    return () -> !marked || memory.loadLongAcquire(count) != seen;
  }

  void release(long object) {
    long header = memory.getAndAndLong(object, ~HELD);
    if ((header & HeaderFields.CONTENDED) != 0) {
      memory.getAndAddLong(countOf(HeaderFields.hash(header)), 1);
      machine.threads().signal();
    }
  }

  private long objectIn(long rootSlot) {
    return machine.addressOf(memory.loadLong(rootSlot));
  }

  /** The hash is assigned before the monitor is marked, so its releaser finds the same count. */
  private long hashedCount(long object) {
    return countOf(IdentityHash.of(machine, object));
  }

  private long countOf(int hash) {
    return releases + 8L * (hash & (counts - 1));
  }
}
