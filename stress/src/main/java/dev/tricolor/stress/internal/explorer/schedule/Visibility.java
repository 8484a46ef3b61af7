package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.stress.model.MemoryModel;
import org.jspecify.annotations.Nullable;

/**
 * What each thread can see of the others' work during a race: under ARM the values that it may
 * load, and in a thorough execution the Java fields that have been handed over to it.
 */
final class Visibility {
  /** Under ARM, while choices are made. */
  @Nullable History history;

  private final Scheduler scheduler;
  private final Words words;
  private @Nullable FieldRaces fieldRaces;

  Visibility(Scheduler scheduler, Words words) {
    this.scheduler = scheduler;
    this.words = words;
  }

  void beginRace(Conditions conditions) {
    history = conditions.model() == MemoryModel.ARM ? new History(words) : null;
    fieldRaces = conditions.thorough() ? new FieldRaces(scheduler) : null;
  }

  /** No load is stale from now on. */
  void endChoices() {
    history = null;
  }

  int time() {
    return history == null ? 0 : history.now();
  }

  /** The current thread has started another. */
  void started(Fiber child) {
    child.view.raise(time());
    if (fieldRaces != null) {
      fieldRaces.started(scheduler.current.id, child.id);
    }
  }

  /** A store reaches memory. */
  void commit(int thread, int index, long mask, long bits, int taint) {
    long before = words.get(index);
    words.put(index, mask, bits);
    if (history != null) {
      history.record(index, mask, before, thread, taint);
    }
  }

  /** The current thread's later loads see every store that has reached memory. */
  void catchUp() {
    if (scheduler.current.unscheduled == 0) {
      scheduler.current.view.raise(time());
    }
  }

  int staleValues(Fiber self, long address, long mask, int dependsOn) {
    int index = Words.index(address);
    if (history == null || self.looking || self.buffer.overlaps(index, mask)) {
      return 0;
    }
    self.view.raise(self.probes.escaped());
    return history.staleValues(self.id, index, mask, Math.max(self.view.floor(), dependsOn));
  }

  void wrote(int index) {
    if (fieldRaces != null) {
      fieldRaces.wrote(scheduler.current.id, index);
    }
  }

  void read(int index) {
    if (fieldRaces != null) {
      fieldRaces.read(scheduler.current.id, index);
    }
  }

  void accessedField(Object holder, int field, boolean writes, int line) {
    if (fieldRaces != null && !scheduler.over && scheduler.current.unscheduled == 0) {
      fieldRaces.accessed(scheduler.current.id, holder, field, writes, line);
    }
  }
}
