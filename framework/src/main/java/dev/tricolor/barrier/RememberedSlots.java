package dev.tricolor.barrier;

/** The old slots that the next young marking starts from, in a set that the collector keeps. */
public interface RememberedSlots {
  /** Whether the object's slots need remembering. */
  boolean isOld(long holder);

  /** Adds a slot of an old object. Any threads may do so at once. */
  void remember(long slot);
}
