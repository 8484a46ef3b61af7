package dev.tricolor.runtime.internal.memory;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.agrona.BitUtil;
import org.agrona.UnsafeApi;

/**
 * Unchecked access to native memory. It is a record so that the JIT can fold the base address.
 *
 * @param releases what {@link #free} runs, in order
 */
public record NativeMemory(long base, Deque<Runnable> releases) implements Memory, WriteTracking {
  private static final int PAGE = 4096;

  private static final boolean ATOMICS_FENCE = atomicsFenceOn(System.getProperty("os.arch", ""));

  /**
   * Zeroing copies from here, because copyMemory is a vectorised intrinsic and setMemory is not.
   */
  private static final long[] ZEROS = new long[512];

  private static final long ZEROS_OFFSET = UnsafeApi.arrayBaseOffset(long[].class);
  private static final long ZEROS_BYTES = 8L * ZEROS.length;

  public NativeMemory(long base, Runnable release) {
    this(base, new ArrayDeque<>(List.of(release)));
  }

  /** Page-aligned and not zeroed. Pages cost nothing until they are touched. */
  public static NativeMemory allocate(long bytes) {
    try {
      long allocation = UnsafeApi.allocateMemory(bytes + PAGE);
      return new NativeMemory(
          BitUtil.align(allocation, (long) PAGE), () -> UnsafeApi.freeMemory(allocation));
    } catch (OutOfMemoryError refused) {
      throw new BadInputException(
          "this machine cannot reserve " + (bytes >> 20) + " MB for the heap and its side tables",
          refused);
    }
  }

  /** The same, at an address that makes every access cheaper if there is room for it. */
  public static NativeMemory allocateLow(long bytes) {
    long start = LowPages.map(bytes);
    return start == 0
        ? allocate(bytes)
        : new NativeMemory(start, () -> LowPages.unmap(start, bytes));
  }

  public boolean isLow() {
    return base < LowPages.END;
  }

  public void free() {
    while (!releases.isEmpty()) {
      releases.pop().run();
    }
  }

  @Override
  public Tracker trackWrites(Range range) {
    KernelPages pages = KernelPages.open(base, range);
    releases.push(pages::close);
    return pages;
  }

  @Override
  public byte loadByte(long address) {
    return UnsafeApi.getByte(base + address);
  }

  @Override
  public byte loadByteAcquire(long address) {
    return UnsafeApi.getByteAcquire(null, base + address);
  }

  @Override
  public short loadShort(long address) {
    return UnsafeApi.getShort(base + address);
  }

  @Override
  public int loadInt(long address) {
    return UnsafeApi.getInt(base + address);
  }

  @Override
  public int loadIntAcquire(long address) {
    return UnsafeApi.getIntAcquire(null, base + address);
  }

  @Override
  public long loadLong(long address) {
    return UnsafeApi.getLong(base + address);
  }

  @Override
  public long loadLongAcquire(long address) {
    return UnsafeApi.getLongAcquire(null, base + address);
  }

  @Override
  public void storeByte(long address, byte value) {
    UnsafeApi.putByte(base + address, value);
  }

  @Override
  public void storeByteRelease(long address, byte value) {
    UnsafeApi.putByteRelease(null, base + address, value);
  }

  @Override
  public void storeShort(long address, short value) {
    UnsafeApi.putShort(base + address, value);
  }

  @Override
  public void storeInt(long address, int value) {
    UnsafeApi.putInt(base + address, value);
  }

  @Override
  public void storeIntRelease(long address, int value) {
    UnsafeApi.putIntRelease(null, base + address, value);
  }

  @Override
  public void storeLong(long address, long value) {
    UnsafeApi.putLong(base + address, value);
  }

  @Override
  public void storeLongRelease(long address, long value) {
    UnsafeApi.putLongRelease(null, base + address, value);
  }

  @Override
  public boolean compareAndSetByte(long address, byte expected, byte value) {
    aroundAtomic();
    boolean set = UnsafeApi.compareAndSetByte(null, base + address, expected, value);
    aroundAtomic();
    return set;
  }

  @Override
  public boolean compareAndSetInt(long address, int expected, int value) {
    aroundAtomic();
    boolean set = UnsafeApi.compareAndSetInt(null, base + address, expected, value);
    aroundAtomic();
    return set;
  }

  @Override
  public boolean compareAndSetLong(long address, long expected, long value) {
    aroundAtomic();
    boolean set = UnsafeApi.compareAndSetLong(null, base + address, expected, value);
    aroundAtomic();
    return set;
  }

  @Override
  public boolean compareAndSetLongRelease(long address, long expected, long value) {
    return UnsafeApi.compareAndExchangeLongRelease(null, base + address, expected, value)
        == expected;
  }

  @Override
  public boolean compareAndSetLongRelaxed(long address, long expected, long value) {
    // Unsafe's only relaxed form may fail spuriously; release is the weakest that cannot.
    return UnsafeApi.compareAndExchangeLongRelease(null, base + address, expected, value)
        == expected;
  }

  @Override
  public int exchangeInt(long address, int value) {
    aroundAtomic();
    int old = UnsafeApi.getAndSetInt(null, base + address, value);
    aroundAtomic();
    return old;
  }

  @Override
  public long exchangeLong(long address, long value) {
    aroundAtomic();
    long old = UnsafeApi.getAndSetLong(null, base + address, value);
    aroundAtomic();
    return old;
  }

  @Override
  public long getAndAddLong(long address, long delta) {
    aroundAtomic();
    long old = UnsafeApi.getAndAddLong(null, base + address, delta);
    aroundAtomic();
    return old;
  }

  @Override
  public byte getAndOrByte(long address, byte bits) {
    aroundAtomic();
    byte old = UnsafeApi.getAndBitwiseOrByte(null, base + address, bits);
    aroundAtomic();
    return old;
  }

  @Override
  public long getAndOrLong(long address, long bits) {
    aroundAtomic();
    long old = UnsafeApi.getAndBitwiseOrLong(null, base + address, bits);
    aroundAtomic();
    return old;
  }

  @Override
  public long getAndAndLong(long address, long bits) {
    aroundAtomic();
    long old = UnsafeApi.getAndBitwiseAndLong(null, base + address, bits);
    aroundAtomic();
    return old;
  }

  @Override
  public void storeLoadFence() {
    VarHandle.fullFence();
  }

  @Override
  public void storeStoreFence() {
    VarHandle.storeStoreFence();
  }

  @Override
  public void loadLoadFence() {
    VarHandle.loadLoadFence();
  }

  @Override
  public void fill(long address, long bytes, byte value) {
    long at = base + address;
    if (value == 0 && bytes > 128) {
      for (long done = 0; done < bytes; done += ZEROS_BYTES) {
        UnsafeApi.copyMemory(
            ZEROS, ZEROS_OFFSET, null, at + done, Math.min(ZEROS_BYTES, bytes - done));
      }
    } else if (((at | bytes) & 7) == 0 && bytes <= PAGE) {
      long pattern = (value & 0xFFL) * 0x0101010101010101L;
      for (int i = 0; i < (int) bytes >> 3; i++) {
        UnsafeApi.putLong(at + 8L * i, pattern);
      }
    } else {
      UnsafeApi.setMemory(at, bytes, value);
    }
  }

  @Override
  public void copy(long from, long to, long bytes) {
    UnsafeApi.copyMemory(base + from, base + to, bytes);
  }

  /**
   * Whether the JDK's atomics are full fences on a processor. It promises only that they are
   * volatile, and on AArch64 a later plain load may pass one. A locked instruction of x86 is a
   * fence.
   */
  static boolean atomicsFenceOn(String architecture) {
    return architecture.matches("amd64|x86(_64)?|i[3-6]86");
  }

  /** Before an atomic too, since a compare-and-set that fails releases nothing. */
  private static void aroundAtomic() {
    if (!ATOMICS_FENCE) {
      VarHandle.fullFence();
    }
  }
}
