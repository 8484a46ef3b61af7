package dev.tricolor.stress.internal.explorer.narration;

import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.stress.internal.explorer.schedule.Observer;
import dev.tricolor.stress.internal.explorer.story.Story;

/**
 * Something that happened, and may become a step.
 *
 * @param address what was accessed, or 0
 * @param inHeap whether that is in the heap, or is a root of the scenario
 * @param table the role of the side table that was accessed
 * @param choices how many the schedule had made by then
 * @param misses for a stale load, the position of the first store that it misses; otherwise {@link
 *     #FRESH}
 */
record Moment(
    int thread,
    Role role,
    Observer.Effect effect,
    long address,
    boolean inHeap,
    TableRole table,
    int choices,
    int misses,
    Story.Step step) {
  static final int FRESH = -2;

  /** The store that a stale load misses is no moment. */
  static final int UNTOLD = -1;

  /** What part it can play in a story. */
  enum Role {
    /** A mutator's operation, or the access that is its point. */
    OPERATION,
    /** One slot of a copy, a clone or a fill. */
    ELEMENT,
    BARRIER,
    /** A barrier's look at whether marking is on, or at its own buffer. */
    ROUTINE,
    PAUSE,
    /** An object that is marked. */
    MILESTONE,
    /** Any other access of the collector or the runtime. */
    COLLECTOR,
    FAULT
  }

  boolean isMutators() {
    return role.compareTo(Role.ROUTINE) <= 0;
  }

  boolean writes() {
    return effect != Observer.Effect.READ;
  }

  boolean conflictsWith(Moment other) {
    return address != 0
        && address == other.address
        && thread != other.thread
        && (writes() || other.writes());
  }

  Moment as(Role other) {
    return new Moment(thread, other, effect, address, inHeap, table, choices, misses, step);
  }
}
