package dev.tricolor.barrier;

/**
 * A barrier that brings its own remembered set. The collector calls these methods from one thread,
 * in a pause, after every mutator has been flushed.
 */
public interface RememberingBarrier extends Barrier {
  /**
   * Reports at least every old slot that may point to a young object, and forgets it all.
   * Duplicates and young addresses do no harm.
   */
  void drain(Remembered remembered);

  /**
   * A young collection left this old slot pointing to a young object, so the next {@link #drain}
   * must report it. The value is in the slot already. It never runs on {@code g1}, which records
   * such slots itself, nor on a collector whose survivors all become old.
   */
  default void edgeCreated(BarrierContext thread, long holder, long slot, long value) {
    beforeStore(thread, holder, slot, value);
    afterStore(thread, holder, slot, value);
  }

  /** The range now holds old objects, which were promoted or compacted into it. */
  default void promoted(long from, long to) {}

  /** The objects that were in this range have moved or died. */
  default void freed(long from, long to) {}
}
