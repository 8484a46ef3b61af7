package dev.tricolor.barrier;

/**
 * What a collector that counts lazily needs to know of stores. In its next pause it counts what
 * each reported slot holds by then. Afterwards it takes away the count of what the slot held
 * before, which is also all that its snapshot marking needs.
 */
public interface CountedSlots {
  /**
   * Reports the first store to a {@linkplain CoalescingBarrier#counted counted} slot, before that
   * or any racing store is made. Report a slot only once.
   *
   * @param old what the slot held when it was counted, which may be null
   */
  void overwritten(BarrierContext thread, long slot, long old);
}
