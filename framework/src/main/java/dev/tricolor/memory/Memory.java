package dev.tricolor.memory;

/**
 * The arena that holds objects, side tables and control words. Addresses are byte offsets into it,
 * and every access is naturally aligned.
 *
 * <p>A name states the ordering. Loads and stores are plain unless they say {@code Acquire} or
 * {@code Release}. Atomics are full fences unless they say {@code Relaxed} or {@code Release}.
 */
public interface Memory {
  /** A plain load of a byte. */
  byte loadByte(long address);

  /** Loads a byte before any later load or store of this thread. */
  byte loadByteAcquire(long address);

  /** A plain load of 2 bytes, the low one first. A memory may load them one at a time. */
  default short loadShort(long address) {
    return (short) (Byte.toUnsignedInt(loadByte(address)) | loadByte(address + 1) << 8);
  }

  /** A plain load of 4 bytes. */
  int loadInt(long address);

  /** Loads 4 bytes before any later load or store of this thread. */
  int loadIntAcquire(long address);

  /** A plain load of 8 bytes. */
  long loadLong(long address);

  /** Loads 8 bytes before any later load or store of this thread. */
  long loadLongAcquire(long address);

  /** A plain store of a byte. */
  void storeByte(long address, byte value);

  /** Stores a byte after every earlier load and store of this thread. */
  void storeByteRelease(long address, byte value);

  /** A plain store of 2 bytes, the low one first. A memory may store them one at a time. */
  default void storeShort(long address, short value) {
    storeByte(address, (byte) value);
    storeByte(address + 1, (byte) (value >> 8));
  }

  /** A plain store of 4 bytes. */
  void storeInt(long address, int value);

  /** Stores 4 bytes after every earlier load and store of this thread. */
  void storeIntRelease(long address, int value);

  /** A plain store of 8 bytes. */
  void storeLong(long address, long value);

  /** Stores 8 bytes after every earlier load and store of this thread. */
  void storeLongRelease(long address, long value);

  /** Stores a byte if the expected value is there, and says whether it did. A full fence. */
  boolean compareAndSetByte(long address, byte expected, byte value);

  /** Stores 4 bytes if the expected value is there, and says whether it did. A full fence. */
  boolean compareAndSetInt(long address, int expected, int value);

  /** Stores 8 bytes if the expected value is there, and says whether it did. A full fence. */
  boolean compareAndSetLong(long address, long expected, long value);

  /** As {@link #compareAndSetLong}, but ordered only as a releasing store is. */
  boolean compareAndSetLongRelease(long address, long expected, long value);

  /** As {@link #compareAndSetLong}: atomic, but it orders no other access. */
  boolean compareAndSetLongRelaxed(long address, long expected, long value);

  /** Stores 4 bytes, and returns those that it replaced. A full fence. */
  int exchangeInt(long address, int value);

  /** Stores 8 bytes, and returns those that it replaced. A full fence. */
  long exchangeLong(long address, long value);

  /** Adds to a word, and returns its old value. A full fence. */
  long getAndAddLong(long address, long delta);

  /** Sets these bits of a byte, and returns its old value. A full fence. */
  byte getAndOrByte(long address, byte bits);

  /** Sets these bits of a word, and returns its old value. A full fence. */
  long getAndOrLong(long address, long bits);

  /** Clears all but these bits of a word, and returns its old value. A full fence. */
  long getAndAndLong(long address, long bits);

  /** Earlier stores are visible to all before any later load. This is a full fence. */
  void storeLoadFence();

  /** Earlier stores become visible before later stores. */
  void storeStoreFence();

  /** Earlier loads are performed before later loads. */
  void loadLoadFence();

  /** Plain stores, in no particular order or width. */
  void fill(long address, long bytes, byte value);

  /** Plain accesses, in no particular order or width. The ranges may overlap. */
  void copy(long from, long to, long bytes);
}
