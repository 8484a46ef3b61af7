package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;

/**
 * The cache's entries by key. An entry is a reference object that knows its key. A segment has an
 * index of its keys and a list of its entries from newest to oldest, both guarded by its monitor.
 * Every method is a safepoint.
 */
final class LruTable {
  /** The fields that an entry's type must have. A segment has them too, and closes the circle. */
  static final int ENTRY_FIELDS = 2;

  private static final int OLDER = 0;
  private static final int NEWER = 1;
  private static final int INDEX = 2;

  private static final int SEGMENT = 0;
  private static final int ENTRY = 1;

  private final Cache.Plan plan;
  private final Type segmentType;
  private final Type indexType;
  private final Statics segments;

  LruTable(Cache.Plan plan, Heap heap, Mutator main) {
    this.plan = plan;
    segmentType = heap.recordType("Segment", 3, Integer.BYTES);
    indexType = heap.referenceArrayType("Entry[]");
    segments = main.newStatics(plan.segments());
  }

  static int keyOf(Mutator mutator, long entry) {
    return mutator.getInt(entry, mutator.typeOf(entry).dataOffset());
  }

  void clear(Mutator main) {
    for (int i = 0; i < plan.segments(); i++) {
      long segment = main.allocate(segmentType);
      main.initialize(segment, OLDER, segment);
      main.initialize(segment, NEWER, segment);
      main.storeStatic(segments, i, segment);
      long index = main.allocateArray(indexType, plan.perSegment(plan.keys()));
      main.store(main.loadStatic(segments, i), INDEX, index);
    }
  }

  /** The key's entry, which becomes the newest, or null. */
  long find(Mutator mutator, int key) {
    long frame = lock(mutator, key, 0);
    try {
      long segment = mutator.get(frame, SEGMENT);
      long entry = entryAt(mutator, segment, key);
      if (entry != 0) {
        unlink(mutator, entry);
        linkAsNewest(mutator, segment, entry);
      }
      return entry;
    } finally {
      unlock(mutator, frame);
    }
  }

  /** Replaces any entry with the same key, or else evicts the oldest from a full segment. */
  void put(Mutator mutator, long entry) {
    int key = keyOf(mutator, entry);
    long frame = lock(mutator, key, entry);
    try {
      long segment = mutator.get(frame, SEGMENT);
      long present = entryAt(mutator, segment, key);
      if (present != 0) {
        evict(mutator, segment, present);
      } else if (size(mutator, segment) == plan.perSegment(plan.capacity())) {
        evict(mutator, segment, mutator.load(segment, NEWER));
      }
      linkAsNewest(mutator, segment, mutator.get(frame, ENTRY));
      setEntryAt(mutator, segment, key, mutator.get(frame, ENTRY));
      resize(mutator, segment, 1);
    } finally {
      unlock(mutator, frame);
    }
  }

  /** Does nothing if the entry has already been evicted or replaced. */
  void remove(Mutator mutator, long entry) {
    int key = keyOf(mutator, entry);
    long frame = lock(mutator, key, entry);
    try {
      long segment = mutator.get(frame, SEGMENT);
      if (entryAt(mutator, segment, key) == mutator.get(frame, ENTRY)) {
        evict(mutator, segment, mutator.get(frame, ENTRY));
      }
    } finally {
      unlock(mutator, frame);
    }
  }

  /** Returns a frame that holds the locked segment and the entry. */
  private long lock(Mutator mutator, int key, long entry) {
    Expect.that(key >= 0 && key < plan.keys(), "a cache entry's key is out of range");
    long frame = mutator.enter(2);
    mutator.set(frame, ENTRY, entry);
    mutator.set(frame, SEGMENT, mutator.loadStatic(segments, key % plan.segments()));
    mutator.lock(mutator.get(frame, SEGMENT));
    return frame;
  }

  private static void unlock(Mutator mutator, long frame) {
    mutator.unlock(mutator.get(frame, SEGMENT));
    mutator.leave(frame);
  }

  private void evict(Mutator mutator, long segment, long entry) {
    unlink(mutator, entry);
    mutator.store(entry, OLDER, 0);
    mutator.store(entry, NEWER, 0);
    setEntryAt(mutator, segment, keyOf(mutator, entry), 0);
    resize(mutator, segment, -1);
  }

  private static void unlink(Mutator mutator, long entry) {
    long older = Expect.present(mutator.load(entry, OLDER), "an entry's older neighbour");
    long newer = Expect.present(mutator.load(entry, NEWER), "an entry's newer neighbour");
    mutator.store(older, NEWER, newer);
    mutator.store(newer, OLDER, older);
  }

  private static void linkAsNewest(Mutator mutator, long segment, long entry) {
    long newest = mutator.load(segment, OLDER);
    mutator.store(entry, OLDER, newest);
    mutator.store(entry, NEWER, segment);
    mutator.store(newest, NEWER, entry);
    mutator.store(segment, OLDER, entry);
  }

  private long entryAt(Mutator mutator, long segment, int key) {
    return mutator.loadElement(mutator.load(segment, INDEX), key / plan.segments());
  }

  private void setEntryAt(Mutator mutator, long segment, int key, long entry) {
    mutator.storeElement(mutator.load(segment, INDEX), key / plan.segments(), entry);
  }

  private int size(Mutator mutator, long segment) {
    return mutator.getInt(segment, segmentType.dataOffset());
  }

  private void resize(Mutator mutator, long segment, int change) {
    mutator.setInt(segment, segmentType.dataOffset(), size(mutator, segment) + change);
  }
}
