package dev.tricolor.runtime.internal.memory;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Turns a wild, misaligned or poisoned access into a {@link HeapFault} before it can do harm.
 *
 * @param poisoned one bit for each word of the heap
 */
public record CheckedMemory(Memory memory, Range heap, long capacity, AtomicLongArray poisoned)
    implements WatchedMemory, Poisoning {

  public static CheckedMemory over(Memory memory, Range heap, long capacity) {
    int words = Math.toIntExact((Math.min(heap.end(), capacity) >>> 9) + 1);
    return new CheckedMemory(memory, heap, capacity, new AtomicLongArray(words));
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

  @Override
  public long beforeUpdate(long address, int bytes) {
    return beforeLoad(address, bytes);
  }

  @Override
  public long beforeLoad(long address, int bytes) {
    if (address < heap.start() || address > capacity - bytes || (address & (bytes - 1)) != 0) {
      throw wild(address, bytes);
    }
    if (address < heap.end()
        && (poisoned.get((int) (address >>> 9)) & 1L << (address >>> 3)) != 0) {
      throw freed(address);
    }
    return address;
  }

  @Override
  public long beforeRange(long address, long bytes) {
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
