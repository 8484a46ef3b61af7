package dev.tricolor.stress.internal.memory;

import dev.tricolor.memory.Memory;

/**
 * Reduces {@link Memory} to six primitives, for memories that watch or delay accesses: load, store,
 * atomic, fence, fill and copy. It allocates nothing.
 *
 * <p>A width is 1, 4 or 8 bytes. Values travel zero-extended in a {@code long}, in both directions.
 */
public abstract class InterceptedMemory implements Memory {
  protected abstract long load(long address, int width, Ordering ordering);

  protected abstract void store(long address, int width, long value, Ordering ordering);

  /**
   * Replaces a value as {@link Atomic#apply} says, in one step.
   *
   * @param expected matters only to a compare-and-set
   * @return the old value
   */
  protected abstract long atomic(
      Atomic operation, long address, int width, long expected, long operand, Ordering ordering);

  protected abstract void fence(Fence fence);

  @Override
  public abstract void fill(long address, long bytes, byte value);

  @Override
  public abstract void copy(long from, long to, long bytes);

  /** A plain load of any width from the memory behind this one. */
  protected static long read(Memory memory, long address, int width) {
    return switch (width) {
      case Byte.BYTES -> Byte.toUnsignedLong(memory.loadByte(address));
      case Integer.BYTES -> Integer.toUnsignedLong(memory.loadInt(address));
      default -> memory.loadLong(address);
    };
  }

  /** A plain store of any width to the memory behind this one. */
  protected static void write(Memory memory, long address, int width, long value) {
    switch (width) {
      case Byte.BYTES -> memory.storeByte(address, (byte) value);
      case Integer.BYTES -> memory.storeInt(address, (int) value);
      default -> memory.storeLong(address, value);
    }
  }

  @Override
  public final byte loadByte(long address) {
    return (byte) load(address, Byte.BYTES, Ordering.PLAIN);
  }

  @Override
  public final byte loadByteAcquire(long address) {
    return (byte) load(address, Byte.BYTES, Ordering.ACQUIRE);
  }

  @Override
  public final int loadInt(long address) {
    return (int) load(address, Integer.BYTES, Ordering.PLAIN);
  }

  @Override
  public final int loadIntAcquire(long address) {
    return (int) load(address, Integer.BYTES, Ordering.ACQUIRE);
  }

  @Override
  public final long loadLong(long address) {
    return load(address, Long.BYTES, Ordering.PLAIN);
  }

  @Override
  public final long loadLongAcquire(long address) {
    return load(address, Long.BYTES, Ordering.ACQUIRE);
  }

  @Override
  public final void storeByte(long address, byte value) {
    store(address, Byte.BYTES, Byte.toUnsignedLong(value), Ordering.PLAIN);
  }

  @Override
  public final void storeByteRelease(long address, byte value) {
    store(address, Byte.BYTES, Byte.toUnsignedLong(value), Ordering.RELEASE);
  }

  @Override
  public final void storeInt(long address, int value) {
    store(address, Integer.BYTES, Integer.toUnsignedLong(value), Ordering.PLAIN);
  }

  @Override
  public final void storeIntRelease(long address, int value) {
    store(address, Integer.BYTES, Integer.toUnsignedLong(value), Ordering.RELEASE);
  }

  @Override
  public final void storeLong(long address, long value) {
    store(address, Long.BYTES, value, Ordering.PLAIN);
  }

  @Override
  public final void storeLongRelease(long address, long value) {
    store(address, Long.BYTES, value, Ordering.RELEASE);
  }

  @Override
  public final boolean compareAndSetByte(long address, byte expected, byte value) {
    return compareAndSet(
        address,
        Byte.BYTES,
        Byte.toUnsignedLong(expected),
        Byte.toUnsignedLong(value),
        Ordering.FULL);
  }

  @Override
  public final boolean compareAndSetInt(long address, int expected, int value) {
    return compareAndSet(
        address,
        Integer.BYTES,
        Integer.toUnsignedLong(expected),
        Integer.toUnsignedLong(value),
        Ordering.FULL);
  }

  @Override
  public final boolean compareAndSetLong(long address, long expected, long value) {
    return compareAndSet(address, Long.BYTES, expected, value, Ordering.FULL);
  }

  @Override
  public final boolean compareAndSetLongRelease(long address, long expected, long value) {
    return compareAndSet(address, Long.BYTES, expected, value, Ordering.RELEASE);
  }

  @Override
  public final boolean compareAndSetLongRelaxed(long address, long expected, long value) {
    return compareAndSet(address, Long.BYTES, expected, value, Ordering.PLAIN);
  }

  @Override
  public final int exchangeInt(long address, int value) {
    return (int)
        atomic(
            Atomic.EXCHANGE,
            address,
            Integer.BYTES,
            0,
            Integer.toUnsignedLong(value),
            Ordering.FULL);
  }

  @Override
  public final long exchangeLong(long address, long value) {
    return atomic(Atomic.EXCHANGE, address, Long.BYTES, 0, value, Ordering.FULL);
  }

  @Override
  public final long getAndAddLong(long address, long delta) {
    return atomic(Atomic.ADD, address, Long.BYTES, 0, delta, Ordering.FULL);
  }

  @Override
  public final byte getAndOrByte(long address, byte bits) {
    return (byte)
        atomic(Atomic.OR, address, Byte.BYTES, 0, Byte.toUnsignedLong(bits), Ordering.FULL);
  }

  @Override
  public final long getAndOrLong(long address, long bits) {
    return atomic(Atomic.OR, address, Long.BYTES, 0, bits, Ordering.FULL);
  }

  @Override
  public final long getAndAndLong(long address, long bits) {
    return atomic(Atomic.AND, address, Long.BYTES, 0, bits, Ordering.FULL);
  }

  @Override
  public final void storeLoadFence() {
    fence(Fence.STORE_LOAD);
  }

  @Override
  public final void storeStoreFence() {
    fence(Fence.STORE_STORE);
  }

  @Override
  public final void loadLoadFence() {
    fence(Fence.LOAD_LOAD);
  }

  private boolean compareAndSet(
      long address, int width, long expected, long value, Ordering ordering) {
    return atomic(Atomic.COMPARE_AND_SET, address, width, expected, value, ordering) == expected;
  }
}
