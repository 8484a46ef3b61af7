package dev.tricolor.barrier;

/** The space that a copying collector is emptying while mutators run. */
public interface FromSpace {
  /** False for null. The answer changes only in pauses. */
  boolean contains(long reference);

  /** The one copy of an object in this space, which is made now if there is none. */
  long evacuate(long object);
}
