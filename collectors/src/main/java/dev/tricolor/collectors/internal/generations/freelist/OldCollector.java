package dev.tricolor.collectors.internal.generations.freelist;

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

  /** Whether the stores that initialise a young object must pass the barriers at present. */
  default boolean needsInitialisingStores() {
    return false;
  }

  /** A mutator has been given this part of eden. */
  default void allocatedYoung(Span span) {}

  /** A mutator has been given room for a large object, which is white if marking is under way. */
  void allocatedOld(Span object);

  /** A young collection has drained the remembering barriers, and has moved nothing yet. */
  default void beforeEvacuation() {}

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
