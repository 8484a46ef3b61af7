package dev.tricolor.gc.space;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Claims;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.internal.pages.LargeObjectSpace;
import dev.tricolor.gc.internal.pages.Pages;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marks;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;

/**
 * A non-moving heap: pages of small objects with segregated free lists, and a large-object space.
 *
 * <p>A sweep reads only the marks, a page at a time. Any thread may claim pages, so allocation
 * sweeps for itself when it gets ahead of the collector. Allocation uses only swept pages, so an
 * object that is born during a sweep needs no colour.
 */
public final class MarkSweepSpace {
  private static final Setting<Long> PAGE =
      Setting.granule(
              "page-size",
              32,
              Arena.MAX_GRANULE,
              "the unit of sweeping; an object over half a page is large, and gets pages of its own")
          .withSmallValues("32", "64", "128", "256", "512")
          .with(Setting.Hint.SEEN_BY_BARRIERS);

  private static final Setting<Long> RESERVE =
      Setting.count(
          "large-reserve-percent",
          0,
          25,
          "the share of the pages that small objects leave free if a collection may find them room");

  /** A smaller heap has too few pages to spare any by default. */
  private static final long RESERVES_FROM = 16 << 20;

  /** A page's state is this, or the number of the last sweep that it has had or was born after. */
  private static final int NO_OBJECT_STARTS = 0;

  private final Memory memory;
  private final ObjectModel objects;
  private final Marks marks;
  private final boolean keepsMarks;
  private final Pages pages;
  private final FreeLists lists;
  private final LargeObjectSpace large;
  private final Claims sweepClaims;
  private final long states;

  /** Guards the pages, the lists, the large objects and the count of used bytes. */
  private final Lock lock;

  private final long used;
  private final long kept;

  /**
   * The bytes of free pages that are kept for large objects. If small ones filled every page before
   * each collection, a few survivors in each would soon leave no page free.
   */
  private final long reserve;

  /** If there is a reserve: the bytes that have been handed out since the last sweep began. */
  private final long handedOut;

  /** Changes only in pauses. */
  private int sweep = 1;

  /** A space of the whole heap, whose sweep clears the marks. */
  public MarkSweepSpace(Context context, MarkBits marks) {
    this(context, marks, Fit.SEGREGATED, /* keepsMarks= */ false);
  }

  /** If it keeps the marks, a sweep need not end before the next one begins. */
  public MarkSweepSpace(Context context, Marks marks, Fit fit, boolean keepsMarks) {
    Arena arena = context.arena();
    this.memory = context.memory();
    this.objects = context.objects();
    this.marks = marks;
    this.keepsMarks = keepsMarks;
    this.pages = new Pages(arena, context.settings().get(PAGE, context.scaled(32, 64, 32 << 10)));
    this.lists = new FreeLists(context, fit);
    this.large = new LargeObjectSpace(context, pages);
    this.sweepClaims = new Claims(arena, "sweep cursor");
    this.states = arena.reserveBiased("page states", pages.shift(), 4);
    this.lock = context.newLock("space lock");
    this.used = arena.reserve("used bytes", 24);
    this.kept = used + 8;
    this.handedOut = used + 16;
    this.reserve =
        capacity() / 100 * context.settings().get(RESERVE, capacity() < RESERVES_FROM ? 0L : 3L);
  }

  /** Takes at least {@code min} and at most {@code desired} bytes, sweeping if it has to. */
  public boolean allocate(long min, long desired, Span into) {
    boolean unswept = true;
    while (!tryAllocate(min, desired, into, !unswept)) {
      if (!unswept) {
        return false;
      }
      unswept = sweepPage();
    }
    return true;
  }

  /** Takes back the unused end of an allocation, which is a filler. */
  public void giveBack(long from, long to) {
    if (to - from >= FreeLists.MIN_CHUNK) {
      lists.format(from, to);
      lock.lock();
      lists.add(from, to - from);
      memory.storeLong(used, usedBytes() - (to - from));
      lock.unlock();
    }
  }

  /** In a pause, once marking has ended. */
  public void beginSweep() {
    sweep = sweep == Integer.MAX_VALUE ? 1 : sweep + 1;
    lists.clear();
    sweepClaims.reset();
    memory.storeLong(kept, 0);
    if (reserve > 0) {
      memory.storeLong(handedOut, 0);
    }
  }

  /** The same, and the garbage stops counting as used at once. */
  public void beginSweep(long markedBytes) {
    beginSweep();
    memory.storeLong(used, markedBytes);
  }

  /** False if the slice ended before the last page was claimed. */
  public boolean sweep(Slice slice) {
    for (long done = 0; !slice.isOver(done); done += pages.size()) {
      if (!sweepPage()) {
        return true;
      }
    }
    return false;
  }

  /** In a pause: visits the objects, apart from those that a sweep has yet to free. */
  public void forEachObject(LongConsumer visitor) {
    for (long page = pages.range().start(); page < pages.range().end(); page += pages.size()) {
      int state = memory.loadInt(stateOf(page));
      if (state != NO_OBJECT_STARTS) {
        long end = page + (large.startsAt(page) ? objects.sizeOf(page) : pages.size());
        if (state == sweep) {
          objects.forEachObject(page, end, visitor);
        } else {
          marks.forEachMarked(objects, page, end, visitor);
        }
      }
    }
  }

  /** Garbage counts as used until it is swept. */
  public long usedBytes() {
    return memory.loadLong(used);
  }

  /** Once a sweep has ended: the bytes of the pages in which it found a survivor. */
  public long keptBytes() {
    return memory.loadLong(kept);
  }

  /** The bytes of all its pages. */
  public long capacity() {
    return pages.range().bytes();
  }

  private boolean tryAllocate(long min, long desired, Span into, boolean isSwept) {
    lock.lock();
    long before = pages.takenBytes() - lists.freeBytes();
    boolean found =
        min > pages.size() / 2
            ? allocateLarge(min, into)
            : allocateSmall(min, desired, into, isSwept);
    if (found && reserve > 0) {
      memory.storeLong(handedOut, memory.loadLong(handedOut) + into.end() - into.start());
    }
    memory.storeLong(used, usedBytes() + pages.takenBytes() - lists.freeBytes() - before);
    lock.unlock();
    return found;
  }

  private boolean allocateLarge(long bytes, Span into) {
    boolean found = large.allocate(bytes, into);
    if (found) {
      memory.storeInt(stateOf(into.start()), sweep);
    }
    return found;
  }

  private boolean allocateSmall(long min, long desired, Span into, boolean isSwept) {
    if (lists.take(min, desired, into)) {
      return true;
    }
    if (reserve > 0 && capacity() - pages.takenBytes() <= reserve) {
      // The reserve is used only if a collection would follow too soon after the last.
      if (!isSwept || memory.loadLong(handedOut) >= 2 * reserve) {
        return false;
      } else if (lists.freeBytes() >= reserve) {
        // There are gaps for smaller objects. Alone in its page, this one frees it when it dies.
        return allocateLarge(min, into);
      }
    }
    long page = pages.takeOne();
    if (page == 0) {
      return false;
    }
    memory.storeInt(stateOf(page), sweep);
    lists.format(page, page + pages.size());
    lists.add(page, pages.size());
    return lists.take(min, desired, into);
  }

  /** False if every page has been claimed. */
  private boolean sweepPage() {
    long page = pages.range().start() + (sweepClaims.claim() << pages.shift());
    if (page >= pages.range().end()) {
      return false;
    }
    // A free page may be taken at this moment; it needs no sweep whichever state is read.
    int state = memory.loadInt(stateOf(page));
    if (state != NO_OBJECT_STARTS && state != sweep) {
      boolean isLarge = large.startsAt(page);
      long end = page + (isLarge ? objects.sizeOf(page) : pages.size());
      boolean dead = isLarge ? !marks.isMarked(page) : marks.nextMarked(page, end) == end;
      long chunks = dead ? 0 : chainGaps(page, end);
      if (!dead && !keepsMarks) {
        marks.clear(page, end);
      }
      publish(page, isLarge, dead, chunks);
    }
    return true;
  }

  private long chainGaps(long page, long end) {
    long chain = 0;
    for (long gap = marks.nextUnmarked(page, end); gap < end; ) {
      long live = marks.nextMarked(gap, end);
      lists.format(gap, live);
      if (live - gap >= FreeLists.MIN_CHUNK) {
        lists.link(gap, chain);
        chain = gap;
      }
      gap = marks.nextUnmarked(live, end);
    }
    return chain;
  }

  private void publish(long page, boolean isLarge, boolean dead, long chunks) {
    lock.lock();
    memory.storeInt(stateOf(page), dead ? NO_OBJECT_STARTS : sweep);
    if (dead && isLarge) {
      large.free(page);
    } else if (dead) {
      pages.release(page, pages.size());
    } else {
      memory.storeLong(
          kept, keptBytes() + (isLarge ? pages.roundUp(objects.sizeOf(page)) : pages.size()));
    }
    for (long chunk = chunks; chunk != 0; ) {
      long next = lists.next(chunk);
      lists.add(chunk, objects.sizeOf(chunk));
      chunk = next;
    }
    // Chunks that were free before the sweep, and are not back on the lists yet, stay uncounted.
    memory.storeLong(used, Math.min(usedBytes(), pages.takenBytes() - lists.freeBytes()));
    lock.unlock();
  }

  private long stateOf(long page) {
    return states + 4 * (page >>> pages.shift());
  }
}
