package dev.tricolor.runtime.internal.memory;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.agrona.BitUtil;

/** Lays out one {@link Memory}: an unused page for null, the heap, then named side tables. */
public final class ArenaLayout implements Arena {

  private final Memory memory;
  private final Range heap;
  private final List<Extent> extents = new ArrayList<>();
  private long top;

  /** A reservation. Those that are not zeroed take real memory only as they are used. */
  public record Extent(String name, Range range, boolean zeroed) {}

  public ArenaLayout(Memory memory, Range heap) {
    this.memory = memory;
    this.heap = heap;
    this.top = heap.end();
  }

  /** Where a heap of this size lies. */
  public static Range heapRange(long bytes) {
    long start = Math.max(4096, Math.min(Long.highestOneBit(bytes), MAX_GRANULE));
    return new Range(start, start + (bytes & -8L));
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public Range heap() {
    return heap;
  }

  @Override
  public long reserve(String name, long bytes) {
    return add(name, bytes, true);
  }

  @Override
  public long reserveUninitialized(String name, long bytes) {
    return add(name, bytes, false);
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

  @Override
  public void poison(long from, long to) {
    if (memory instanceof Poisoning checking) {
      checking.setPoisoned(from, to, true);
    }
  }

  @Override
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
