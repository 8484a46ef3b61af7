package dev.tricolor.runtime.internal.memory;

import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.agrona.BitUtil;

/**
 * Lays out one {@link Memory}: an unused page for null, the heap, then named side tables.
 *
 * <p>A heap is built twice: once to measure the arena, with no memory behind it, and once for real.
 * So a constructor may reserve, but must not access what it reserved.
 */
public final class Arena {
  /** Reservations never share a cache line. */
  public static final int LINE = 64;

  /** The heap's start is aligned to any power of two up to this and to the heap's size. */
  public static final long MAX_GRANULE = 32 << 20;

  private final Memory memory;
  private final Range heap;
  private final List<Extent> extents = new ArrayList<>();
  private long top;

  /** A reservation. Those that are not zeroed take real memory only as they are used. */
  public record Extent(String name, Range range, boolean zeroed) {}

  public Arena(Memory memory, Range heap) {
    this.memory = memory;
    this.heap = heap;
    this.top = heap.end();
  }

  /** Where a heap of this size lies. */
  public static Range heapRange(long bytes) {
    long start = Math.max(4096, Math.min(Long.highestOneBit(bytes), MAX_GRANULE));
    return new Range(start, start + (bytes & -8L));
  }

  public Memory memory() {
    return memory;
  }

  public Range heap() {
    return heap;
  }

  /** A zeroed table. */
  public long reserve(String name, long bytes) {
    return add(name, bytes, true);
  }

  /** A table whose owner writes each word before reading it. */
  public long reserveUninitialized(String name, long bytes) {
    return add(name, bytes, false);
  }

  /** A zeroed control word on a cache line of its own. */
  public long word(String name) {
    return reserve(name, 8);
  }

  /**
   * A zeroed table with an entry for every {@code 1 << shift} heap bytes.
   *
   * @return its biased base: the entry of an address is at {@code base + (address >>> shift) *
   *     entryBytes}
   */
  public long reserveBiased(String name, int shift, int entryBytes) {
    long first = heap.start() >>> shift;
    long entries = (heap.end() >>> shift) - first + 1;
    return reserve(name, entries * entryBytes) - first * entryBytes;
  }

  public long size() {
    return top;
  }

  public List<Extent> extents() {
    return Collections.unmodifiableList(extents);
  }

  /** Zeroes the tables, once all are reserved. The heap starts out free. */
  public void initialize() {
    for (Extent extent : extents) {
      if (extent.zeroed()) {
        memory.fill(extent.range().start(), extent.range().bytes(), (byte) 0);
      }
    }
    poison(heap.start(), heap.end());
  }

  /** Declares that nobody may touch this part of the heap. Only a checking memory cares. */
  public void poison(long from, long to) {
    if (memory instanceof Poisoning checking) {
      checking.setPoisoned(from, to, true);
    }
  }

  public void unpoison(long from, long to) {
    if (memory instanceof Poisoning checking) {
      checking.setPoisoned(from, to, false);
    }
  }

  private long add(String name, long bytes, boolean zeroed) {
    long start = BitUtil.align(top, (long) LINE);
    top = start + BitUtil.align(bytes, 8L);
    extents.add(new Extent(name, new Range(start, top), zeroed));
    return start;
  }
}
