package dev.tricolor.collectors.internal.g1;

import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.space.RegionTable;
import dev.tricolor.gc.trace.ConcurrentMarking;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.runtime.internal.object.Shape;
import org.agrona.collections.LongArrayList;

/**
 * The concurrent marking of the old and humongous objects that were reachable at its start. Young
 * pauses go on meanwhile: what they copy and what mutators allocate is black.
 */
final class SnapshotMarking {
  private final Context context;
  private final G1Heap heap;
  private final RegionSpace space;
  private final ConcurrentMarking view;
  private final Marker marker;
  private final Gang gang;

  private final MixedPhase mixed;
  private final RegionAllocator old;
  private final RootRegions rootRegions;
  private final Rebuild rebuild;

  // These pass from one step's runner to the next.
  private final LongArrayList empty = new LongArrayList();
  private long cleared;

  SnapshotMarking(Context context, G1Heap heap, Gang gang, MixedPhase mixed, RegionAllocator old) {
    this.context = context;
    this.heap = heap;
    this.space = heap.space();
    this.view = heap.marking();
    this.marker = new Marker(context, gang, view.marks());
    this.gang = gang;

    this.mixed = mixed;
    this.old = old;
    this.rootRegions = new RootRegions(heap, marker);
    this.rebuild = new Rebuild(heap);

    // Outside pauses, mutators blacken only whole regions and humongous objects.
    if (gang.workers() == 1 && space.regionSize() >= MarkBits.WORD_BYTES) {
      marker.ownMarkWords();
    }
  }

  Marker marker() {
    return marker;
  }

  /** At the end of a young pause, with eden empty. */
  void start() {
    view.start(marker);
    long filling = old.current();
    if (filling != 0) {
      heap.blacken(heap.table().top(filling), filling + space.regionSize());
    }
    rootRegions.begin();
    marker.shadeRoots();
  }

  boolean scanRootRegions(Slice slice) {
    return rootRegions.run(slice);
  }

  boolean mark(Slice slice) {
    view.takeShaded(marker::shade);
    return marker.drain(slice);
  }

  /** Afterwards the marking holds no address that a young pause may move or free. */
  void beforeYoungPause() {
    if (view.isActive()) {
      rootRegions.run(Slice.UNLIMITED);
      view.takeShaded(marker::shade);
      view.takeRegreyed(this::rescan);
    }
  }

  /** Ends the marking, and chooses the regions that are to be freed or evacuated. */
  void remark() {
    beforeYoungPause();
    marker.finish();
    view.end();
    gang.forEach(space.regions(), index -> measure(space.regionAt((int) index)));
    boolean[] tracksMore = {false};
    space.forEachRegion(this::isMarkedKind, region -> tracksMore[0] |= classify(region));
    RegionTable table = heap.table();
    tracksMore[0] |=
        mixed.choose(
            region ->
                table.kindOf(region) == RegionKinds.OLD
                    && table.liveBytes(region) > 0
                    && region != old.current());
    rebuild.begin(tracksMore[0]);
  }

  boolean rebuild(Slice slice) {
    return rebuild.run(slice);
  }

  /** Frees the regions in which nothing was marked. Nothing points into them any more. */
  void cleanup() {
    heap.slots().endScrub();
    empty.forEachOrderedLong(heap::free);
    context.world().collection().sum("regionsFreedByCleanup", empty.size());
    empty.clear();
    space.forEachRegion(
        region -> heap.tracking().stateOf(region) == Tracking.UPDATING,
        region -> heap.tracking().set(region, Tracking.COMPLETE));
    mixed.begin();
    cleared = space.range().start();
  }

  /** A bit stands for eight bytes, so a slice clears as much as 64 would trace. */
  boolean clearMarks(Slice slice) {
    long first = cleared;
    for (; cleared < space.range().end(); cleared += space.regionSize()) {
      if (slice.isOver((cleared - first) / 64)) {
        return false;
      }
      view.marks().clear(cleared, cleared + space.regionSize());
    }
    return true;
  }

  /** Before a full collection, which clears the marks. */
  void abandon() {
    view.abandon();
    marker.abandon();
    rootRegions.abandon();
    rebuild.abandon();
    heap.slots().endScrub();
    empty.clear();
    mixed.abandon();
  }

  private void rescan(long holder) {
    if (heap.tracking().isYoung(holder) || !Shape.hasSlots(context.objects().shapeOf(holder))) {
      rootRegions.shadeTargets(holder);
      marker.shade(holder);
    } else {
      marker.rescan(holder);
    }
  }

  private void measure(long region) {
    if (isMarkedKind(region)) {
      space.measure(region, view.marks());
    }
  }

  /** Notes an empty region, and says whether a humongous one has begun to be tracked. */
  private boolean classify(long region) {
    if (heap.table().liveBytes(region) == 0) {
      heap.remembered().untrack(region);
      empty.addLong(region);
      if (region == old.current()) {
        old.retire();
      }
      return false;
    }
    boolean begins =
        heap.table().kindOf(region) == RegionTable.HUMONGOUS
            && heap.tracking().stateOf(region) == Tracking.UNTRACKED
            && heap.isReclaimableEagerly(region);
    if (begins) {
      heap.tracking().set(region, Tracking.UPDATING);
    }
    return begins;
  }

  private boolean isMarkedKind(long region) {
    byte kind = heap.table().kindOf(region);
    return kind == RegionKinds.OLD || kind == RegionTable.HUMONGOUS;
  }
}
