package dev.tricolor.workload.internal.trace;

import dev.tricolor.mutator.Mutator;
import org.agrona.collections.Long2LongHashMap;

/**
 * Finds a trace's objects by number. Each has a weak handle until the collector clears it, and a
 * strong one while it is new or among the roots of any thread.
 */
final class ObjectTable {
  private static final long NONE = Long.MIN_VALUE;
  private static final int FIRST_SWEEP = 1024;
  private static final int MOST_BETWEEN_SWEEPS = 1 << 20;

  private final Long2LongHashMap weak = new Long2LongHashMap(NONE);
  private final Long2LongHashMap strong = new Long2LongHashMap(NONE);

  /** How often each object is among the roots. A new object is held, but has no count yet. */
  private final Long2LongHashMap rootCounts = new Long2LongHashMap(0);

  private int nextSweep = FIRST_SWEEP;

  /** Holds a new object until it becomes a root, or until {@link #dropNeverRooted}. A safepoint. */
  void add(Mutator mutator, long id, long object) {
    int handle = mutator.newHandle(object);
    strong.put(id, handle);
    long reused = weak.put(id, mutator.newWeakHandle(mutator.loadHandle(handle)));
    if (reused != NONE) {
      mutator.releaseWeakHandle((int) reused);
    }
    if (weak.size() >= nextSweep) {
      sweep(mutator);
    }
  }

  /** Null if the collector has found the object dead. */
  long find(Mutator mutator, long id) {
    // The strong handle comes first: a weak load would shade what the collector must find itself.
    long handle = strong.get(id);
    if (handle != NONE) {
      return mutator.loadHandle((int) handle);
    }
    handle = weak.get(id);
    return handle == NONE ? 0 : mutator.loadWeakHandle((int) handle);
  }

  /** A safepoint. */
  void addRoot(Mutator mutator, long id, long object) {
    rootCounts.put(id, rootCounts.get(id) + 1);
    if (!strong.containsKey(id)) {
      strong.put(id, mutator.newHandle(object));
    }
  }

  /** A new object that is no root yet loses its hold. */
  void removeRoot(Mutator mutator, long id) {
    long left = rootCounts.remove(id) - 1;
    if (left > 0) {
      rootCounts.put(id, left);
    } else {
      mutator.releaseHandle((int) strong.remove(id));
    }
  }

  void dropNeverRooted(Mutator mutator) {
    for (Long2LongHashMap.KeyIterator ids = strong.keySet().iterator(); ids.hasNext(); ) {
      long id = ids.nextValue();
      if (!rootCounts.containsKey(id)) {
        mutator.releaseHandle((int) strong.get(id));
        ids.remove();
      }
    }
  }

  void clear(Mutator mutator) {
    strong.forEachLong((id, handle) -> mutator.releaseHandle((int) handle));
    weak.forEachLong((id, handle) -> mutator.releaseWeakHandle((int) handle));
    strong.clear();
    weak.clear();
    rootCounts.clear();
    nextSweep = FIRST_SWEEP;
  }

  /** Runs when the table has doubled; sooner in a huge one, since weak handles are limited. */
  private void sweep(Mutator mutator) {
    for (Long2LongHashMap.EntryIterator all = weak.entrySet().iterator(); all.hasNext(); ) {
      all.next();
      int handle = (int) all.getLongValue();
      if (mutator.isWeakHandleCleared(handle)) {
        mutator.releaseWeakHandle(handle);
        all.remove();
      }
      mutator.poll();
    }
    // Or else every later sweep would walk a table as large as this one ever was.
    weak.compact();
    nextSweep = Math.max(FIRST_SWEEP, weak.size() + Math.min(weak.size(), MOST_BETWEEN_SWEEPS));
  }
}
