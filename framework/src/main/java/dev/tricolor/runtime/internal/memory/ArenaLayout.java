package dev.tricolor.runtime.internal.memory;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.agrona.BitUtil;

/** Lays out one {@link Memory}: an unused page for null, the heap, then named side tables. */
public final class ArenaLayout implements Arena {

  private final Memory memory;
  private final Range heap;
  private final List<Extent> extents;
  private final TableRole role;

  /** A reservation. Those that are not zeroed take real memory only as they are used. */
  public record Extent(
      String name, Range range, boolean zeroed, TableRole role, Optional<Indexing> indexing) {}

  /**
   * How a table's entries stand for parts of the heap.
   *
   * @param base where the entry of address 0 would be
   * @param shift an entry stands for {@code 1 << shift} bytes
   * @param bits the width of an entry
   */
  public record Indexing(long base, int shift, int bits) {}

  public ArenaLayout(Memory memory, Range heap) {
    this(memory, heap, new ArrayList<>(), TableRole.OTHER);
  }

  private ArenaLayout(Memory memory, Range heap, List<Extent> extents, TableRole role) {
    this.memory = memory;
    this.heap = heap;
    this.extents = extents;
    this.role = role;
  }

  /** The same arena, in which whatever is reserved has this role. */
  public static Arena forRole(Arena arena, TableRole role) {
    return new ArenaLayout(arena.memory(), arena.heap(), ((ArenaLayout) arena).extents, role);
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

  @Override
  public long reserveBiased(String name, int shift, int entryBytes) {
    return index(Arena.super.reserveBiased(name, shift, entryBytes), shift, Byte.SIZE * entryBytes);
  }

  @Override
  public long reservePacked(String name, int shift, int bits) {
    return index(Arena.super.reservePacked(name, shift, bits), shift, bits);
  }

  public long size() {
    return extents.isEmpty() ? heap.end() : extents.get(extents.size() - 1).range().end();
  }

  public List<Extent> extents() {
    return Collections.unmodifiableList(extents);
  }

  public Optional<Extent> extentAt(long address) {
    return extents.stream().filter(extent -> extent.range().contains(address)).findFirst();
  }

  public List<Range> rangesOf(TableRole role) {
    return extents.stream().filter(extent -> extent.role() == role).map(Extent::range).toList();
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

  /** Notes how the last table is indexed, and returns its base. */
  private long index(long base, int shift, int bits) {
    Extent last = extents.remove(extents.size() - 1);
    extents.add(
        new Extent(
            last.name,
            last.range,
            last.zeroed,
            last.role,
            Optional.of(new Indexing(base, shift, bits))));
    return base;
  }

  private long add(String name, long bytes, boolean zeroed) {
    long start = BitUtil.align(size(), (long) LINE);

    extents.add(
        new Extent(
            name,
            new Range(start, start + BitUtil.align(bytes, 8L)),
            zeroed,
            role,
            Optional.empty()));
    return start;
  }
}
