package dev.tricolor.gc.space;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Span;
import dev.tricolor.memory.Memory;

/** A contiguous space that is filled from its start. Its bounds change only in pauses. */
public final class BumpSpace {
  private final Arena arena;
  private final Memory memory;
  private final long top;
  private long start;
  private long end;

  /** A space with no room until it is {@linkplain #place placed}. */
  public BumpSpace(Arena arena, String name) {
    this.arena = arena;
    this.memory = arena.memory();
    this.top = arena.word(name + " top");
  }

  /** Gives the space new bounds, with objects up to {@code used}. */
  public void place(long start, long used, long end) {
    this.start = start;
    this.end = end;
    memory.storeLong(top, used);
    arena.poison(used, end);
  }

  /** In a pause: frees all its objects. */
  public void clear() {
    arena.poison(start, top());
    memory.storeLong(top, start);
  }

  /** Takes at least {@code min} and at most {@code desired} bytes. Any thread may call it. */
  public boolean allocate(long min, long desired, Span into) {
    while (true) {
      long from = top();
      long to = Math.min(end, from + desired);
      if (to - from < min) {
        return false;
      }
      // The range passes from whoever gave it back, if anyone did; a full fence orders both.
      if (memory.compareAndSetLong(top, from, to)) {
        arena.unpoison(from, to);
        into.set(from, to);
        return true;
      }
    }
  }

  /** Undoes the end of an allocation, if nothing has been allocated since. */
  public boolean giveBack(long from, long to) {
    return top() == to && memory.compareAndSetLong(top, to, from);
  }

  /** Its first address. */
  public long start() {
    return start;
  }

  /** The end of its objects. */
  public long top() {
    return memory.loadLong(top);
  }

  /** The address just past it. */
  public long end() {
    return end;
  }

  /** Whether the address lies within its bounds. */
  public boolean contains(long address) {
    return address >= start && address < end;
  }

  /** Its size. */
  public long capacity() {
    return end - start;
  }

  /** The bytes below the top. */
  public long usedBytes() {
    return top() - start;
  }

  /** The bytes above the top. */
  public long freeBytes() {
    return end - top();
  }
}
