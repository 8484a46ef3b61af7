package dev.tricolor.gc.space;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Template;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.runtime.internal.world.Machine;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Sliding mark-compact of the whole heap: mark, summary, compact. Objects keep their order.
 *
 * <p>Workers claim regions in address order. A worker updates its region's pointers in place, waits
 * until the regions that it slides into have been emptied, and moves its words. The lowest
 * unfinished region never waits, so this cannot deadlock. The dense prefix stays where it is: its
 * pointers are updated and its dead objects become fillers.
 */
public final class Compactor {
  private final Context context;
  private final Range heap;
  private final Gang gang;
  private final Marker marker;
  private final MarkBits marks;
  private final CrossingMap crossings;
  private final SlideSummary summary;
  private final SlideRegions regions;
  private final Slide slide;

  /** The marker's bits must come from {@link MarkBits#reserveForCompaction}. */
  public Compactor(Context context, Gang gang, Marker marker, CrossingMap crossings) {
    this(context, gang, marker, crossings, null);
  }

  /** With a packing, the objects end up in regions and not in one run. */
  Compactor(
      Context context, Gang gang, Marker marker, CrossingMap crossings, @Nullable Packing packing) {
    Machine.of(context).require(Trait.MOVES, "compacts the heap");
    this.context = context;
    this.heap = context.heap();
    this.gang = gang;
    this.marker = marker;
    this.marks = marker.marks();
    this.crossings = crossings;
    this.summary = SlideSummary.reserve(context.arena(), marks, packing);
    this.regions = SlideRegions.reserve(context.arena(), marks.regionShift());

    Slide.Wiring wiring = new Slide.Wiring(context.objects(), marks.bits(), summary, crossings);
    this.slide =
        new Template<>(context, MethodHandles.lookup(), Slide.class, SlideWorker.class, wiring)
            .create();
    if (regions.size() > heap.bytes()) {
      throw new BadInputException("compaction-region-size is larger than the heap");
    }
  }

  /**
   * Collects the heap. The marks must be clear, and are left so.
   *
   * @param prefixLimit the dense prefix ends at or below this address
   * @param deadBudget the dead bytes that the dense prefix may keep
   * @return the end of the objects, which now form one parsable run from the heap's start
   */
  public long collect(long prefixLimit, long deadBudget) {
    World world = context.world();
    world.phase("Mark", () -> marker.markHeap());
    world.phase("Summary", () -> summarize(prefixLimit, deadBudget));
    world.phase("Compact", this::compact);
    long prefixEnd = summary.bounds().prefixEnd;
    world.collection().mean("densePrefixBytes", (double) (prefixEnd - heap.start()));
    world.collection().sum("compactedBytes", (double) (summary.bounds().newTop - prefixEnd));
    return summary.bounds().newTop;
  }

  private void summarize(long prefixLimit, long deadBudget) {
    summary.compute(heap, regions.size(), prefixLimit, deadBudget);
    context.arena().unpoison(heap.start(), summary.bounds().newTop);
    for (long region = heap.start(); region <= heap.end(); region += regions.size()) {
      long object = marks.takeSpanning(region);
      regions.prepare(region, object, context.objects());
      if (object != 0 && object >= region - regions.size()) {
        long destination = summary.newAddress(object);
        crossings.record(destination, destination + context.objects().sizeOf(object));
        context.memory().storeLong(object, context.memory().loadLong(object) & ~Header.RETAINED);
      }
    }
  }

  private void compact() {
    context.roots().updateStrong(summary::newAddress);
    context.roots().updateWeak(summary::newAddress);
    gang.forEach(
        (heap.bytes() + regions.size() - 1) >>> regions.shift(),
        index -> {
          long region = heap.start() + (index << regions.shift());
          compactRegion(region, Math.min(heap.end(), region + regions.size()));
        });
    marks.clear(heap.start(), heap.end());
  }

  private void compactRegion(long from, long to) {
    boolean whole = to - from == regions.size();
    long lastStart = whole ? regions.crossingStart(to) : to;
    long split = summary.splitOf(from, to);
    regions.updateCrossing(from, from, to, slide);
    if (lastStart >= from) {
      slide.updateObjects(regions.crossingEnd(from), Math.min(split, lastStart));
      slide.updateObjects(split, lastStart);
      if (whole) {
        regions.updateCrossing(to, from, to, slide);
      }
    }
    if (from < summary.bounds().prefixEnd) {
      marks.forEachGap(from, to, crossings::fill);
    } else {
      move(from, split);
      move(split, to);
    }
    regions.setEmptied(from);
    if (gang.size() > 1) {
      context.threads().signal();
    }
  }

  /** The destination is at most one region long, so it overlaps at most two. */
  private void move(long from, long to) {
    long bytes = marks.bits().bytesSet(from, to);
    if (bytes > 0) {
      long first = summary.newAddress(from);
      long own = from & -regions.size();
      awaitEmptied(first & -regions.size(), own);
      awaitEmptied((first + bytes - 1) & -regions.size(), own);
      slide.move(from, to);
    }
  }

  private void awaitEmptied(long region, long own) {
    if (region != own && !regions.isEmptied(region)) {
      context.threads().await(() -> regions.isEmptied(region));
    }
  }
}
