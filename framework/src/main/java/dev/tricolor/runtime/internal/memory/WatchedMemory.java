package dev.tricolor.runtime.internal.memory;

import dev.tricolor.memory.Memory;

/** Passes every access on to another memory, after a look at it. Each look returns the address. */
public interface WatchedMemory extends Memory {
  Memory memory();

  long beforeLoad(long address, int bytes);

  /** Before an atomic. */
  long beforeUpdate(long address, int bytes);

  /** The value is sign-extended. */
  default long beforeStore(long address, int bytes, long value) {
    return beforeUpdate(address, bytes);
  }

  /** Before a fill, and for each side of a copy. */
  long beforeRange(long address, long bytes);

  @Override
  default byte loadByte(long address) {
    return memory().loadByte(beforeLoad(address, 1));
  }

  @Override
  default byte loadByteAcquire(long address) {
    return memory().loadByteAcquire(beforeLoad(address, 1));
  }

  @Override
  default short loadShort(long address) {
    return memory().loadShort(beforeLoad(address, 2));
  }

  @Override
  default int loadInt(long address) {
    return memory().loadInt(beforeLoad(address, 4));
  }

  @Override
  default int loadIntAcquire(long address) {
    return memory().loadIntAcquire(beforeLoad(address, 4));
  }

  @Override
  default long loadLong(long address) {
    return memory().loadLong(beforeLoad(address, 8));
  }

  @Override
  default long loadLongAcquire(long address) {
    return memory().loadLongAcquire(beforeLoad(address, 8));
  }

  @Override
  default void storeByte(long address, byte value) {
    memory().storeByte(beforeStore(address, 1, value), value);
  }

  @Override
  default void storeByteRelease(long address, byte value) {
    memory().storeByteRelease(beforeStore(address, 1, value), value);
  }

  @Override
  default void storeShort(long address, short value) {
    memory().storeShort(beforeStore(address, 2, value), value);
  }

  @Override
  default void storeInt(long address, int value) {
    memory().storeInt(beforeStore(address, 4, value), value);
  }

  @Override
  default void storeIntRelease(long address, int value) {
    memory().storeIntRelease(beforeStore(address, 4, value), value);
  }

  @Override
  default void storeLong(long address, long value) {
    memory().storeLong(beforeStore(address, 8, value), value);
  }

  @Override
  default void storeLongRelease(long address, long value) {
    memory().storeLongRelease(beforeStore(address, 8, value), value);
  }

  @Override
  default boolean compareAndSetByte(long address, byte expected, byte value) {
    return memory().compareAndSetByte(beforeUpdate(address, 1), expected, value);
  }

  @Override
  default boolean compareAndSetInt(long address, int expected, int value) {
    return memory().compareAndSetInt(beforeUpdate(address, 4), expected, value);
  }

  @Override
  default boolean compareAndSetLong(long address, long expected, long value) {
    return memory().compareAndSetLong(beforeUpdate(address, 8), expected, value);
  }

  @Override
  default boolean compareAndSetLongRelease(long address, long expected, long value) {
    return memory().compareAndSetLongRelease(beforeUpdate(address, 8), expected, value);
  }

  @Override
  default boolean compareAndSetLongRelaxed(long address, long expected, long value) {
    return memory().compareAndSetLongRelaxed(beforeUpdate(address, 8), expected, value);
  }

  @Override
  default int exchangeInt(long address, int value) {
    return memory().exchangeInt(beforeUpdate(address, 4), value);
  }

  @Override
  default long exchangeLong(long address, long value) {
    return memory().exchangeLong(beforeUpdate(address, 8), value);
  }

  @Override
  default long getAndAddLong(long address, long delta) {
    return memory().getAndAddLong(beforeUpdate(address, 8), delta);
  }

  @Override
  default byte getAndOrByte(long address, byte bits) {
    return memory().getAndOrByte(beforeUpdate(address, 1), bits);
  }

  @Override
  default long getAndOrLong(long address, long bits) {
    return memory().getAndOrLong(beforeUpdate(address, 8), bits);
  }

  @Override
  default long getAndAndLong(long address, long bits) {
    return memory().getAndAndLong(beforeUpdate(address, 8), bits);
  }

  @Override
  default void storeLoadFence() {
    memory().storeLoadFence();
  }

  @Override
  default void storeStoreFence() {
    memory().storeStoreFence();
  }

  @Override
  default void loadLoadFence() {
    memory().loadLoadFence();
  }

  @Override
  default void fill(long address, long bytes, byte value) {
    memory().fill(beforeRange(address, bytes), bytes, value);
  }

  @Override
  default void copy(long from, long to, long bytes) {
    memory().copy(beforeRange(from, bytes), beforeRange(to, bytes), bytes);
  }
}
