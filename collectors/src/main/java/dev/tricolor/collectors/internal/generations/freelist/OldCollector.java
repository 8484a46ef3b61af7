package dev.tricolor.collectors.internal.generations.freelist;

import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Cycle;

/** What collects an {@link OldGeneration} beside the mutators, and what it must hear of. */
public interface OldCollector {
  /** The marking and the sweep. */
  Cycle cycle();

  /** Whether a mutator that allocates should do a slice of the cycle. */
  default boolean wantsAssistance() {
    return true;
  }

  /** Returns when a fresh cycle has ended. A safepoint. */
  default void run(GcThread caller) {
    cycle().runFresh(caller);
  }

  /** A mutator has been given this part of eden, or this large object in the old generation. */
  void allocated(Span span);

  /** An object has been promoted during marking, and is marked. Workers call it at once. */
  void promoted(long object, long bytes);

  /** Whether the marking reads the card table. */
  default boolean readsCards() {
    return false;
  }

  /** A young collection is about to clean the cards during marking. */
  default void beforeCardsAreCleaned() {}

  /** A young collection has emptied eden. */
  void afterYoung(long promotedBytes);

  /** In a pause, before a compaction: forgets what it knows of the cycle, which is to end here. */
  void abandon(boolean tooSlow);
}
