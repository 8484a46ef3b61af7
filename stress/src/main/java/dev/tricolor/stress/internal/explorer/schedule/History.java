package dev.tricolor.stress.internal.explorer.schedule;

import org.jspecify.annotations.Nullable;

/**
 * The stores that have reached memory during a race under ARM, so that a load can read an older
 * value. All threads see them in one order, as on ARMv8.
 *
 * <p>A load may read its bytes as they were at any time since a <em>bound</em>: its thread's floor,
 * or the taint of its address. It never goes behind a store that its thread wrote or has read.
 */
final class History {
  private final Words words;

  /** By word. */
  private final @Nullable Store[] latest;

  private int now;

  private static final class Store {
    final int time;
    final long mask;

    /** The whole word, before and after. */
    final long before;

    final long after;
    final int thread;
    final int taint;
    final @Nullable Store previous;

    /** A bit for each thread that wrote it or has read it. */
    long known;

    Store(
        int time,
        long mask,
        long before,
        long after,
        int thread,
        int taint,
        @Nullable Store previous) {
      this.time = time;
      this.mask = mask;
      this.before = before;
      this.after = after;
      this.thread = thread;
      this.taint = taint;
      this.previous = previous;
      this.known = 1L << thread;
    }

    boolean changes(long bytes) {
      return ((before ^ after) & bytes) != 0;
    }
  }

  /**
   * What a load reads.
   *
   * @param overwritten the time of the first store that it misses; 0 if it misses none
   */
  record Reading(long word, int taint, int overwritten) {}

  History(Words words) {
    this.words = words;
    this.latest = new Store[Words.index(words.bytes())];
  }

  int now() {
    return now;
  }

  /** Call it once the store has reached memory. */
  void record(int index, long mask, long before, int thread, int taint) {
    latest[index] = new Store(++now, mask, before, words.get(index), thread, taint, latest[index]);
  }

  /** How many changes of these bytes a load may miss. */
  int staleValues(int thread, int index, long mask, int bound) {
    int count = 0;
    for (Store store = latest[index]; store != null && store.time > bound; store = store.previous) {
      if ((store.mask & mask) != 0 && (store.known & 1L << thread) != 0) {
        break;
      }
      count += store.changes(mask) ? 1 : 0;
    }
    return count;
  }

  /** Reads the bytes as they were so many changes ago. Its taint is that of the stores it reads. */
  Reading read(int thread, int index, long mask, int floor, int changesBack) {
    Store store = latest[index];
    long word = words.get(index);
    int overwritten = 0;
    for (int left = changesBack; left > 0 && store != null; store = store.previous) {
      left -= store.changes(mask) ? 1 : 0;
      word = store.before;
      overwritten = store.time;
    }
    int taint = 0;
    for (long left = mask;
        left != 0 && store != null && store.time > floor;
        store = store.previous) {
      if ((store.mask & left) != 0) {
        // A thread's own store carries its dependencies on, as through a slot of a frame.
        taint = Math.max(taint, store.thread == thread ? store.taint : store.time);
        store.known |= 1L << thread;
        left &= ~store.mask;
      }
    }
    return new Reading(word, taint, overwritten);
  }
}
