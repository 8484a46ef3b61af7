package dev.tricolor.collectors.internal.g1;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.Regions;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Barriers;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.space.RegionTable;
import dev.tricolor.gc.trace.ConcurrentMarking;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.runtime.internal.object.Shape;
import java.lang.reflect.RecordComponent;
import java.util.List;
import org.agrona.BitUtil;

/**
 * The regions with all their side tables, and the changes of kind that must keep those in step.
 *
 * <p>While marking is active a region is black from the moment that it is taken. So the marker
 * never holds a young object, and pauses can move those under it.
 */
record G1Heap(
    RegionSpace space,
    Cards cards,
    RememberedSets remembered,
    OldSlots slots,
    CardScanner scanner,
    ConcurrentMarking marking,
    List<RememberingBarrier> remembering) {

  /** Reserves the tables, and binds the barriers to them. */
  static G1Heap reserve(Context context) {
    RegionSpace space = new RegionSpace(context, 10);
    Cards cards = Cards.reserve(context, false);
    Cards refined = new Cards(cards.memory(), cards.base(), cards.shift(), true);
    RememberedSets remembered = RememberedSets.reserve(context, space, cards.shift());
    ConcurrentMarking marking =
        new ConcurrentMarking(
            context, MarkBits.reserveForCompaction(context, space.regionSize()), Scope.ALL);
    Barriers barriers =
        context.bindBarriers(
            new Parts()
                .offer(Marking.class, marking.part())
                .offer(Regions.class, remembered.tracking())
                .offerEach(CardTable.class, part -> isOfRefiner(part) ? refined : cards));
    if (!barriers.ofType(Barrier.class).stream().allMatch(G1Heap::keepsSnapshot)) {
      throw new BadInputException(
          "collector g1 marks a snapshot: it scans roots once and allocates black, which "
              + String.join(",", barriers.namesOf(Barrier.class))
              + " does not allow; use satb");
    }
    OldSlots slots = OldSlots.reserve(context, space, marking.marks().bits());
    CardScanner scanner = CardScanner.create(context, slots, remembered.tracking());
    List<RememberingBarrier> remembering = barriers.ofType(RememberingBarrier.class);
    return new G1Heap(space, cards, remembered, slots, scanner, marking, remembering);
  }

  private static boolean isOfRefiner(RecordComponent part) {
    return RefiningBarrier.class.isAssignableFrom(part.getDeclaringRecord());
  }

  private static boolean keepsSnapshot(Barrier barrier) {
    return barrier.protocol().orElse(Protocol.SNAPSHOT).equals(Protocol.SNAPSHOT);
  }

  /** The regions, rounded out to whole cards. A card may be larger than a region. */
  Range cardRange() {
    long size = cards.cardSize();
    return new Range(space.range().start() & -size, BitUtil.align(space.range().end(), size));
  }

  RegionTable table() {
    return space.table();
  }

  Tracking tracking() {
    return remembered.tracking();
  }

  /** An empty eden, survivor or old region, or 0. */
  long take(byte kind, int keepFree) {
    long region = space.take(kind, keepFree);
    if (region != 0) {
      tracking().set(region, kind == RegionKinds.OLD ? Tracking.UNTRACKED : Tracking.YOUNG);
      blacken(region, region + space.regionSize());
    }
    return region;
  }

  boolean allocateHumongous(Allocation request, int keepFree) {
    if (!space.allocateHumongous(request.bytes(), keepFree, request.span())) {
      return false;
    }
    long object = request.span().start();
    long end = request.span().end();
    blacken(object, end);
    request.grant(false);
    if (isReclaimableEagerly(object)) {
      tracking().set(object, Tracking.COMPLETE);
    } else {
      slots.crossings().record(object, end);
      slots.open(object, end);
    }
    return true;
  }

  /** A humongous array of primitives is on no mark stack, has no finalizer and points nowhere. */
  boolean isReclaimableEagerly(long humongous) {
    long shape = slots.objects().shapeOf(humongous);
    return Shape.isArray(shape) && !Shape.hasSlots(shape);
  }

  /** In a pause: objects have been copied into an old region, or have stayed in it. */
  void promoted(long region) {
    long from = Math.max(region, slots.limit(region));
    long top = table().top(region);
    if (from < top) {
      slots.open(region, top);
      remembering.forEach(barrier -> barrier.promoted(from, top));
    }
  }

  /** In a pause: the objects of a region are no longer where they were. */
  void vacated(long region) {
    long top = table().top(region);
    remembered.untrack(region);
    slots.close(region, top);
    for (int i = 0; i < remembering.size(); i++) {
      remembering.get(i).freed(region, slots.endOfRegion(Math.max(region, top - 1)));
    }
  }

  /** In a pause. */
  void free(long region) {
    vacated(region);
    space.free(region);
  }

  void blacken(long from, long to) {
    if (marking.isActive()) {
      marking.marks().markRange(from, to);
    }
  }

  /** The bytes of the regions that are old or humongous. */
  long oldBytes() {
    return space.regionSize()
        * (space.count(RegionKinds.OLD)
            + space.count(RegionTable.HUMONGOUS)
            + space.count(RegionTable.HUMONGOUS_TAIL));
  }
}
