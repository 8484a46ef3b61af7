package dev.tricolor.object;

/**
 * Reads and writes reference slots without running any barrier. A slot is a byte address; a
 * reference is the address of an object's header, or 0 for null.
 *
 * <p>An 8-byte slot may carry a colour in its top 16 bits. Only {@link #load} removes it.
 */
public interface Slots {
  /** 4 or 8 bytes. */
  int width();

  /** The uncoloured reference in a slot, by a plain load. */
  long load(long slot);

  /** The reference in a slot with its colour, by a plain load. */
  long loadColoured(long slot);

  /** A plain store. */
  void store(long slot, long value);

  /** Stores if the slot holds the expected value, colour included, and says so. A full fence. */
  boolean compareAndSet(long slot, long expected, long value);

  /** Stores, and returns what the slot held, colour included. A full fence. */
  long exchange(long slot, long value);

  /** The address of an object's first slot. Its slots are contiguous. */
  long startOf(long object);

  /** The address just past an object's last slot. */
  long endOf(long object);
}
