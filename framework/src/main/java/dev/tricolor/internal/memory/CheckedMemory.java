package dev.tricolor.internal.memory;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.memory.Memory;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Turns a wild, misaligned or poisoned access into a {@link HeapFault} before it can do harm.
 *
 * @param poisoned one bit for each word of the heap
 */
public record CheckedMemory(Memory memory, Range heap, long capacity, AtomicLongArray poisoned)
    implements Memory, Poisoning {

  public static CheckedMemory over(Memory memory, Range heap, long capacity) {
    int words = Math.toIntExact((Math.min(heap.end(), capacity) >>> 9) + 1);
    return new CheckedMemory(memory, heap, capacity, new AtomicLongArray(words));
  }

  @Override
  public byte loadByte(long address) {
    return memory.loadByte(checked(address, 1));
  }

  @Override
  public byte loadByteAcquire(long address) {
    return memory.loadByteAcquire(checked(address, 1));
  }

  @Override
  public int loadInt(long address) {
    return memory.loadInt(checked(address, 4));
  }

  @Override
  public int loadIntAcquire(long address) {
    return memory.loadIntAcquire(checked(address, 4));
  }

  @Override
  public long loadLong(long address) {
    return memory.loadLong(checked(address, 8));
  }

  @Override
  public long loadLongAcquire(long address) {
    return memory.loadLongAcquire(checked(address, 8));
  }

  @Override
  public void storeByte(long address, byte value) {
    memory.storeByte(checked(address, 1), value);
  }

  @Override
  public void storeByteRelease(long address, byte value) {
    memory.storeByteRelease(checked(address, 1), value);
  }

  @Override
  public void storeInt(long address, int value) {
    memory.storeInt(checked(address, 4), value);
  }

  @Override
  public void storeIntRelease(long address, int value) {
    memory.storeIntRelease(checked(address, 4), value);
  }

  @Override
  public void storeLong(long address, long value) {
    memory.storeLong(checked(address, 8), value);
  }

  @Override
  public void storeLongRelease(long address, long value) {
    memory.storeLongRelease(checked(address, 8), value);
  }

  @Override
  public boolean compareAndSetByte(long address, byte expected, byte value) {
    return memory.compareAndSetByte(checked(address, 1), expected, value);
  }

  @Override
  public boolean compareAndSetInt(long address, int expected, int value) {
    return memory.compareAndSetInt(checked(address, 4), expected, value);
  }

  @Override
  public boolean compareAndSetLong(long address, long expected, long value) {
    return memory.compareAndSetLong(checked(address, 8), expected, value);
  }

  @Override
  public boolean compareAndSetLongRelease(long address, long expected, long value) {
    return memory.compareAndSetLongRelease(checked(address, 8), expected, value);
  }

  @Override
  public boolean compareAndSetLongRelaxed(long address, long expected, long value) {
    return memory.compareAndSetLongRelaxed(checked(address, 8), expected, value);
  }

  @Override
  public int exchangeInt(long address, int value) {
    return memory.exchangeInt(checked(address, 4), value);
  }

  @Override
  public long exchangeLong(long address, long value) {
    return memory.exchangeLong(checked(address, 8), value);
  }

  @Override
  public long getAndAddLong(long address, long delta) {
    return memory.getAndAddLong(checked(address, 8), delta);
  }

  @Override
  public byte getAndOrByte(long address, byte bits) {
    return memory.getAndOrByte(checked(address, 1), bits);
  }

  @Override
  public long getAndOrLong(long address, long bits) {
    return memory.getAndOrLong(checked(address, 8), bits);
  }

  @Override
  public long getAndAndLong(long address, long bits) {
    return memory.getAndAndLong(checked(address, 8), bits);
  }

  @Override
  public void storeLoadFence() {
    memory.storeLoadFence();
  }

  @Override
  public void storeStoreFence() {
    memory.storeStoreFence();
  }

  @Override
  public void loadLoadFence() {
    memory.loadLoadFence();
  }

  @Override
  public void fill(long address, long bytes, byte value) {
    memory.fill(checkedRange(address, bytes), bytes, value);
  }

  @Override
  public void copy(long from, long to, long bytes) {
    memory.copy(checkedRange(from, bytes), checkedRange(to, bytes), bytes);
  }

  @Override
  public void setPoisoned(long from, long to, boolean poison) {
    for (long at = from; at < to; at = (at | 511) + 1) {
      int word = (int) (at >>> 9);
      long mask = Bitmap.mask(at >>> 3, to >>> 3);
      long old;
      do {
        old = poisoned.get(word);
      } while (!poisoned.compareAndSet(word, old, poison ? old | mask : old & ~mask));
    }
  }

  private long checked(long address, int bytes) {
    if (address < heap.start() || address > capacity - bytes || (address & (bytes - 1)) != 0) {
      throw wild(address, bytes);
    }
    if (address < heap.end()
        && (poisoned.get((int) (address >>> 9)) & 1L << (address >>> 3)) != 0) {
      throw freed(address);
    }
    return address;
  }

  private long checkedRange(long address, long bytes) {
    if (bytes < 0 || address < heap.start() || address > capacity - bytes) {
      throw wild(address, bytes);
    }
    long end = Math.min(address + bytes, heap.end());
    for (long at = address; at < end; at = (at | 511) + 1) {
      if ((poisoned.get((int) (at >>> 9)) & Bitmap.mask(at >>> 3, (end + 7) >>> 3)) != 0) {
        throw freed(at);
      }
    }
    return address;
  }

  private HeapFault wild(long address, long bytes) {
    boolean inside = address >= heap.start() && address <= capacity - bytes;
    String problem = inside ? "is misaligned" : "is outside the heap and its side tables";
    return new HeapFault(
        String.format("wild address: an access of %d bytes at %#x %s", bytes, address, problem));
  }

  private static HeapFault freed(long address) {
    return new HeapFault(String.format("access to freed memory at %#x", address));
  }
}
