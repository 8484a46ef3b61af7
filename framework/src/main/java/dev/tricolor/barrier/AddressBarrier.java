package dev.tricolor.barrier;

/**
 * Takes over the address behind a reference. One barrier in a list may do so.
 *
 * <p>Frames and slots go on holding references, and so do the {@code holder} and {@code value} of
 * every hook. {@code Slots.startOf} and {@code endOf} take addresses.
 */
public interface AddressBarrier extends Barrier {
  /** Where the header of a non-null reference's object is, until the next safepoint. */
  long addressOf(long reference);
}
