package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.memory.Memory;

/**
 * Reduces the accesses of {@link Memory} to three primitives: load, store and atomic. A width is 1,
 * 4 or 8 bytes.
 */
abstract class InterceptedMemory implements Memory {
  static final boolean PLAIN = false;

  /** A load that precedes all later loads, or a store that follows all earlier stores. */
  static final boolean ORDERED = true;

  /** What an atomic orders. */
  enum Ordering {
    RELAXED,
    RELEASE,
    FULL
  }

  enum Atomic {
    COMPARE_AND_SET,
    EXCHANGE,
    ADD,
    OR,
    AND;

    long apply(long old, long expected, long operand) {
      return switch (this) {
        case COMPARE_AND_SET -> old == expected ? operand : old;
        case EXCHANGE -> operand;
        case ADD -> old + operand;
        case OR -> old | operand;
        case AND -> old & operand;
      };
    }
  }

  /** The value is zero-extended. */
  abstract long load(long address, int width, boolean acquires);

  abstract void store(long address, int width, long value, boolean ordered);

  /** Returns the old value. Only a compare-and-set expects one, which is zero-extended. */
  abstract long atomic(
      Atomic operation, long address, int width, long expected, long operand, Ordering ordering);

  @Override
  public final byte loadByte(long address) {
    return (byte) load(address, Byte.BYTES, PLAIN);
  }

  @Override
  public final byte loadByteAcquire(long address) {
    return (byte) load(address, Byte.BYTES, ORDERED);
  }

  @Override
  public final int loadInt(long address) {
    return (int) load(address, Integer.BYTES, PLAIN);
  }

  @Override
  public final int loadIntAcquire(long address) {
    return (int) load(address, Integer.BYTES, ORDERED);
  }

  @Override
  public final long loadLong(long address) {
    return load(address, Long.BYTES, PLAIN);
  }

  @Override
  public final long loadLongAcquire(long address) {
    return load(address, Long.BYTES, ORDERED);
  }

  @Override
  public final void storeByte(long address, byte value) {
    store(address, Byte.BYTES, value, PLAIN);
  }

  @Override
  public final void storeByteRelease(long address, byte value) {
    store(address, Byte.BYTES, value, ORDERED);
  }

  @Override
  public final void storeInt(long address, int value) {
    store(address, Integer.BYTES, value, PLAIN);
  }

  @Override
  public final void storeIntRelease(long address, int value) {
    store(address, Integer.BYTES, value, ORDERED);
  }

  @Override
  public final void storeLong(long address, long value) {
    store(address, Long.BYTES, value, PLAIN);
  }

  @Override
  public final void storeLongRelease(long address, long value) {
    store(address, Long.BYTES, value, ORDERED);
  }

  @Override
  public final boolean compareAndSetByte(long address, byte expected, byte value) {
    return compareAndSet(address, Byte.BYTES, expected, value, Ordering.FULL);
  }

  @Override
  public final boolean compareAndSetInt(long address, int expected, int value) {
    return compareAndSet(address, Integer.BYTES, expected, value, Ordering.FULL);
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
    return compareAndSet(address, Long.BYTES, expected, value, Ordering.RELAXED);
  }

  @Override
  public final int exchangeInt(long address, int value) {
    return (int) atomic(Atomic.EXCHANGE, address, Integer.BYTES, 0, value, Ordering.FULL);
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
    return (byte) atomic(Atomic.OR, address, Byte.BYTES, 0, bits, Ordering.FULL);
  }

  @Override
  public final long getAndOrLong(long address, long bits) {
    return atomic(Atomic.OR, address, Long.BYTES, 0, bits, Ordering.FULL);
  }

  @Override
  public final long getAndAndLong(long address, long bits) {
    return atomic(Atomic.AND, address, Long.BYTES, 0, bits, Ordering.FULL);
  }

  private boolean compareAndSet(
      long address, int width, long expected, long value, Ordering ordering) {
    long bits = expected & Words.mask(0, width);
    return atomic(Atomic.COMPARE_AND_SET, address, width, bits, value, ordering) == bits;
  }
}
