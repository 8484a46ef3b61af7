package dev.tricolor.memory;

/**
 * The arena that holds objects, side tables and control words. Addresses are byte offsets into it,
 * and every access is naturally aligned.
 *
 * <p>A name states the ordering. Loads and stores are plain unless they say {@code Acquire} or
 * {@code Release}. Atomics are full fences unless they say {@code Relaxed} or {@code Release}.
 */
public interface Memory {
  byte loadByte(long address);

  byte loadByteAcquire(long address);

  int loadInt(long address);

  int loadIntAcquire(long address);

  long loadLong(long address);

  long loadLongAcquire(long address);

  void storeByte(long address, byte value);

  void storeByteRelease(long address, byte value);

  void storeInt(long address, int value);

  void storeIntRelease(long address, int value);

  void storeLong(long address, long value);

  void storeLongRelease(long address, long value);

  boolean compareAndSetByte(long address, byte expected, byte value);

  boolean compareAndSetInt(long address, int expected, int value);

  boolean compareAndSetLong(long address, long expected, long value);

  boolean compareAndSetLongRelease(long address, long expected, long value);

  boolean compareAndSetLongRelaxed(long address, long expected, long value);

  int exchangeInt(long address, int value);

  long exchangeLong(long address, long value);

  long getAndAddLong(long address, long delta);

  byte getAndOrByte(long address, byte bits);

  long getAndOrLong(long address, long bits);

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
