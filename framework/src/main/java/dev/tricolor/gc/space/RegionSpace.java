package dev.tricolor.gc.space;

import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.internal.pages.Pages;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.memory.Memory;
import java.util.OptionalInt;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;

/**
 * The heap as equal regions. An object lies within one region, unless it is humongous: larger than
 * half a region, and alone in a run of them.
 *
 * <p>Any thread may take and free regions at any time. Marks are the collector's to clear.
 */
public final class RegionSpace {
  private static final Setting<Long> SIZE =
      Setting.granule(
              "region-size", 32, Arena.MAX_GRANULE, "the unit in which the heap is evacuated")
          .withSmallValues("32", "64", "128", "256", "512")
          .with(Setting.Hint.SEEN_BY_BARRIERS);
  private static final Setting<Integer> RESERVE =
      Setting.integer(
              "reserve-percent", 0, 50, "the share of the regions that is kept free for copying")
          .withSmallValues("0", "10");

  private final Memory memory;
  private final ObjectModel objects;
  private final Pages pages;
  private final RegionTable table;
  private final int reserve;

  /** Guards the pages, the kinds and their counts. */
  private final Lock lock;

  private final long counts;
  private final long used;

  /** Divides the heap by the settings {@code region-size} and {@code reserve-percent}. */
  public RegionSpace(Context context, int defaultReservePercent) {
    this(
        context,
        Math.max(context.scaled(32, 64, 1 << 20), context.scaled(2048, 64, 32 << 20)),
        OptionalInt.of(defaultReservePercent));
  }

  /** Regions of another usual size, with no reserve and no setting for one. */
  public static RegionSpace withoutReserve(Context context, long usualSize) {
    return new RegionSpace(context, usualSize, OptionalInt.empty());
  }

  private RegionSpace(Context context, long usual, OptionalInt defaultReservePercent) {
    Arena arena = context.arena();
    long size = context.settings().get(SIZE, usual);
    if (2 * size > arena.heap().bytes()) {
      throw new BadInputException(
          "region-size %s leaves fewer than two regions in a heap of %s"
              .formatted(Setting.sizeText(size), Setting.sizeText(arena.heap().bytes())));
    }
    this.memory = context.memory();
    this.objects = context.objects();
    this.pages = new Pages(arena, size);
    this.table = RegionTable.reserve(arena, pages.shift());
    long percent =
        defaultReservePercent.isEmpty()
            ? 0
            : context.settings().get(RESERVE, defaultReservePercent.getAsInt());
    this.reserve = (int) ((regions() * percent + 99) / 100);
    this.lock = context.newLock("region lock");
    this.counts = arena.reserve("region counts", 4L * RegionTable.KINDS);
    this.used = arena.word("region bytes used");
  }

  /** What is known of each region. */
  public RegionTable table() {
    return table;
  }

  /** The whole regions of the heap. */
  public Range range() {
    return pages.range();
  }

  /** The bytes of one region: a power of two. */
  public long regionSize() {
    return pages.size();
  }

  /** How many regions there are. */
  public int regions() {
    return (int) (range().bytes() >>> pages.shift());
  }

  /** From 0. */
  public int indexOf(long address) {
    return (int) ((address - range().start()) >>> pages.shift());
  }

  /** The reverse of {@link #indexOf}. */
  public long regionAt(int index) {
    return range().start() + ((long) index << pages.shift());
  }

  /** Like the other counts, it may be stale outside a pause. */
  public int freeRegions() {
    return regions() - (int) (pages.takenBytes() >>> pages.shift());
  }

  /** The regions of a kind other than free. */
  public int count(byte kind) {
    return memory.loadInt(counts + 4L * kind);
  }

  /** How many free regions mutators should leave for copying. */
  public int reserveRegions() {
    return reserve;
  }

  /** The bytes below the tops, with humongous objects rounded up to whole regions. */
  public long usedBytes() {
    return memory.loadLong(used);
  }

  /** Whether an object of this size needs regions of its own. */
  public boolean isHumongous(long bytes) {
    return bytes > regionSize() / 2;
  }

  /** An empty region, or 0 if fewer than {@code keepFree} would be left. */
  public long take(byte kind, int keepFree) {
    lock.lock();
    long region = freeRegions() > keepFree ? pages.takeOne() : 0;
    if (region != 0) {
      occupy(region, region, kind);
    }
    lock.unlock();
    return region;
  }

  /** Takes a run of regions for one object, unless fewer than {@code keepFree} would be left. */
  public boolean allocateHumongous(long bytes, int keepFree, Span into) {
    lock.lock();
    boolean allowed = freeRegions() - (pages.roundUp(bytes) >>> pages.shift()) >= keepFree;
    long object = allowed ? pages.takeRun(bytes) : 0;
    if (object != 0) {
      occupy(object, object + bytes, RegionTable.HUMONGOUS);
      into.set(object, object + bytes);
    }
    lock.unlock();
    return object != 0;
  }

  /** Takes from {@code min} to {@code desired} bytes at a region's top. Any thread may call it. */
  public boolean allocateIn(long region, long min, long desired, Span into) {
    while (true) {
      long from = table.top(region);
      long to = Math.min(region + regionSize(), from + desired);
      if (to - from < min) {
        return false;
      }
      // The range passes from whoever gave it back, if anyone did; a full fence orders both.
      if (memory.compareAndSetLong(table.topWord(region), from, to)) {
        memory.getAndAddLong(used, to - from);
        into.set(from, to);
        return true;
      }
    }
  }

  /** Undoes the end of an allocation. If others have followed it, the caller must fill it. */
  public boolean giveBack(long from, long to) {
    boolean undone = memory.compareAndSetLong(table.topWord(from), to, from);
    if (undone) {
      memory.getAndAddLong(used, from - to);
    }
    return undone;
  }

  /** Frees a region, or a humongous object's whole run. It reads no object. */
  public void free(long region) {
    lock.lock();
    long bytes = occupiedBytes(region);
    long end = region + Math.max(bytes, regionSize());
    for (long each = region; each < end; each += regionSize()) {
      changeKind(each, RegionTable.FREE);
    }
    memory.getAndAddLong(used, -bytes);
    pages.release(region, end - region);
    lock.unlock();
  }

  /** Turns an ordinary region into another kind of ordinary region. */
  public void relabel(long region, byte kind) {
    lock.lock();
    changeKind(region, kind);
    lock.unlock();
  }

  /** Counts, notes and returns the marked bytes of a region. */
  public long measure(long region, MarkBits marks) {
    long live = marks.bits().bytesSet(region, table.top(region));
    table.setLiveBytes(region, live);
    return live;
  }

  /** Visits the regions that are neither free nor a tail. The visitor may free its region. */
  public void forEachRegion(LongConsumer visitor) {
    forEachRegion(region -> true, visitor);
  }

  /** The same, for those of them that are wanted. */
  public void forEachRegion(LongPredicate wanted, LongConsumer visitor) {
    for (long region = range().start(); region < range().end(); region += regionSize()) {
      byte kind = table.kindOf(region);
      if (kind != RegionTable.FREE && kind != RegionTable.HUMONGOUS_TAIL && wanted.test(region)) {
        visitor.accept(region);
      }
    }
  }

  /** In a pause: visits all objects but fillers and originals that were copied. */
  public void forEachObject(LongConsumer visitor) {
    forEachRegion(region -> objects.forEachObject(region, table.top(region), visitor));
  }

  /** In a pause: takes a free region, or a run, into which objects have been compacted. */
  void adopt(long region, long top, byte kind) {
    pages.take(region, pages.roundUp(top - region));
    occupy(region, top, kind);
    table.setLiveBytes(region, top - region);
  }

  private void occupy(long region, long top, byte kind) {
    memory.storeLong(table.topWord(region), top);
    table.setLiveBytes(region, 0);
    // Whoever sees the kind without the lock, and then has a LoadLoad, sees this region's top.
    memory.storeStoreFence();
    changeKind(region, kind);
    for (long tail = region + regionSize(); tail < top; tail += regionSize()) {
      memory.storeLong(table.topWord(tail), tail);
      changeKind(tail, RegionTable.HUMONGOUS_TAIL);
    }
    if (top > region) {
      memory.getAndAddLong(used, occupiedBytes(region));
    }
  }

  private long occupiedBytes(long region) {
    long bytes = table.top(region) - region;
    return table.kindOf(region) == RegionTable.HUMONGOUS ? pages.roundUp(bytes) : bytes;
  }

  private void changeKind(long region, byte kind) {
    addToCount(table.kindOf(region), -1);
    addToCount(kind, 1);
    table.setKind(region, kind);
  }

  private void addToCount(byte kind, int change) {
    if (kind != RegionTable.FREE) {
      memory.storeInt(counts + 4L * kind, count(kind) + change);
    }
  }
}
