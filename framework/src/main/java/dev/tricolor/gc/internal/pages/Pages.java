package dev.tricolor.gc.internal.pages;

import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import org.agrona.BitUtil;

/**
 * The heap as a pool of equal pages. Single pages come from the low end and runs from the high end,
 * so that long-lived small objects do not break up the room for large ones. The owner provides
 * mutual exclusion.
 */
public final class Pages {
  private final Arena arena;
  private final Memory memory;
  private final Range range;
  private final long size;
  private final Bitmap taken;
  private final FreeRuns freeRuns;
  private final long takenBytes;

  /** No page this far into the heap, or less, is free. */
  private final long lowestFree;

  public Pages(Arena arena, long size) {
    if (size > Math.min(arena.heap().bytes(), Arena.MAX_GRANULE)) {
      throw new BadInputException(
          "pages of %s do not fit a heap of %s"
              .formatted(Setting.sizeText(size), Setting.sizeText(arena.heap().bytes())));
    }
    this.arena = arena;
    this.memory = arena.memory();
    this.range = new Range(arena.heap().start(), arena.heap().end() & -size);
    this.size = size;
    this.taken = Bitmap.reserve(arena, "page map", Long.numberOfTrailingZeros(size));
    this.takenBytes = arena.reserve("page counts", 16);
    this.lowestFree = takenBytes + 8;
    this.freeRuns = new FreeRuns(arena, taken, range);
  }

  public long size() {
    return size;
  }

  public int shift() {
    return taken.shift();
  }

  /** The whole pages of the heap. */
  public Range range() {
    return range;
  }

  /** The address of a page, or 0. */
  public long takeOne() {
    long page = taken.nextClear(range.start() + memory.loadLong(lowestFree), range.end());
    memory.storeLong(lowestFree, page - range.start());
    return page == range.end() ? 0 : take(page, size);
  }

  /** The address of the highest run of pages that holds this many bytes, or 0. */
  public long takeRun(long bytes) {
    long needed = roundUp(bytes);
    long run = freeRuns.highest(needed);
    return run == 0 ? 0 : take(run, needed);
  }

  public void release(long page, long bytes) {
    long end = page + roundUp(bytes);
    arena.poison(page, end);
    taken.clear(page, end);
    freeRuns.changed(page, end);
    memory.storeLong(takenBytes, takenBytes() - (end - page));
    memory.storeLong(lowestFree, Math.min(memory.loadLong(lowestFree), page - range.start()));
  }

  public long takenBytes() {
    return memory.loadLong(takenBytes);
  }

  public long roundUp(long bytes) {
    return BitUtil.align(bytes, size);
  }

  /** Takes these very pages, which are free. */
  public long take(long page, long bytes) {
    arena.unpoison(page, page + bytes);
    taken.set(page, page + bytes);
    freeRuns.changed(page, page + bytes);
    memory.storeLong(takenBytes, takenBytes() + bytes);
    return page;
  }
}
