package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.stress.model.MemoryModel;
import java.util.ArrayList;
import java.util.List;

/**
 * One thread's stores that have not reached memory. A store waits here if it was chosen to be
 * delayed, or if the model orders it behind one that was; it then leaves as soon as it may.
 */
final class PendingStores {
  private final Scheduler scheduler;
  private final Words words;
  private final int thread;
  private final List<Entry> entries = new ArrayList<>();

  /** The number of StoreStore fences so far. */
  private int epoch;

  private record Entry(
      long address,
      int width,
      long mask,
      long bits,
      boolean release,
      int epoch,
      boolean delayed,
      int taint) {
    int index() {
      return Words.index(address);
    }

    boolean overlaps(int index, long bytes) {
      return index() == index && (mask & bytes) != 0;
    }
  }

  PendingStores(Scheduler scheduler, int thread) {
    this.scheduler = scheduler;
    this.words = scheduler.words();
    this.thread = thread;
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /** The word as this thread sees it: each byte is that of its own last store, if one waits. */
  long load(int index) {
    long word = words.get(index);
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      word = entry.index() == index ? (word & ~entry.mask) | entry.bits : word;
    }
    return word;
  }

  /** The highest taint of the stores that wait for these bytes. */
  int taintOf(int index, long mask) {
    int taint = 0;
    for (int i = 0; i < entries.size(); i++) {
      taint = entries.get(i).overlaps(index, mask) ? Math.max(taint, entries.get(i).taint) : taint;
    }
    return taint;
  }

  /** True if the store has to wait. */
  boolean store(long address, int width, long value, int taint, boolean release, boolean delay) {
    long mask = Words.mask(address, width);
    long bits = value << Words.shift(address) & mask;
    if (delay || !entries.isEmpty()) {
      entries.add(new Entry(address, width, mask, bits, release, epoch, delay, taint));
      if (delay || mustWait(entries.size() - 1)) {
        return true;
      }
      entries.remove(entries.size() - 1);
    }
    scheduler.visibility.commit(thread, Words.index(address), mask, bits, taint);
    return false;
  }

  void storeStoreFence() {
    epoch++;
  }

  /** Drains what a relaxed atomic on these bytes may not pass. */
  void drainFor(int index, long mask) {
    int last = entries.size() - 1;
    while (last >= 0 && !ordersBefore(entries.get(last), index, mask, epoch)) {
      last--;
    }
    for (; last >= 0; last--) {
      commit(0);
    }
    commitFollowers();
  }

  void drainAll() {
    while (!entries.isEmpty()) {
      commit(0);
    }
  }

  boolean overlaps(int index, long mask) {
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i).overlaps(index, mask)) {
        return true;
      }
    }
    return false;
  }

  /** How many of the waiting stores were chosen to wait. The oldest of all always was. */
  int delayed() {
    int count = 0;
    for (int i = 0; i < entries.size(); i++) {
      count += entries.get(i).delayed ? 1 : 0;
    }
    return count;
  }

  boolean canDrain(int delayedIndex) {
    return delayedIndex < delayed() && !mustWait(positionOf(delayedIndex));
  }

  void drain(int delayedIndex) {
    commit(positionOf(delayedIndex));
    commitFollowers();
  }

  private int positionOf(int delayedIndex) {
    int position = -1;
    for (int seen = 0; seen <= delayedIndex; seen += entries.get(position).delayed ? 1 : 0) {
      position++;
    }
    return position;
  }

  private void commitFollowers() {
    int position = 0;
    while (position < entries.size()) {
      if (entries.get(position).delayed || mustWait(position)) {
        position++;
      } else {
        commit(position);
      }
    }
  }

  private boolean mustWait(int position) {
    Entry entry = entries.get(position);
    for (int i = 0; i < position; i++) {
      if (entry.release || ordersBefore(entries.get(i), entry.index(), entry.mask, entry.epoch)) {
        return true;
      }
    }
    return false;
  }

  private boolean ordersBefore(Entry earlier, int index, long mask, int laterEpoch) {
    return scheduler.model.compareTo(MemoryModel.PSO) < 0
        || earlier.epoch < laterEpoch
        || earlier.overlaps(index, mask);
  }

  private void commit(int position) {
    Entry entry = entries.remove(position);
    scheduler.visibility.commit(thread, entry.index(), entry.mask, entry.bits, entry.taint);
    long value = entry.bits >>> Words.shift(entry.address);
    scheduler.observer.accessed(thread, Observer.Effect.DRAINED, entry.address, entry.width, value);
    if (entries.isEmpty()) {
      scheduler.waits.drained(scheduler.fibers.get(thread));
    }
  }
}
