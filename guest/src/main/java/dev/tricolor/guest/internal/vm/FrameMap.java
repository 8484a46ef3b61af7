package dev.tricolor.guest.internal.vm;

/**
 * The stack maps of one form of one method. Each of its safepoints has a number that is unique in
 * the guest. A frame starts with the number of the safepoint at which it waits.
 */
public interface FrameMap {
  /** The bytes before a frame's first slot. */
  int HEADER = 8;

  int frameBytes();

  /** The offsets of the slots that hold live references. */
  int[] roots(int safepoint);

  Position position(int safepoint);
}
