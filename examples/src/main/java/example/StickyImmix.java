package example;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.remembered.StickyAges;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.ImmixSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Tracer;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Immix with generations. Marks stay set after a collection, so a marked object is old. A young
 * collection stops at old objects, and moves nothing. A full one starts afresh, and may defragment.
 */
public final class StickyImmix implements CollectorDesign {
  @Override
  public String name() {
    return "sticky-immix";
  }

  @Override
  public String summary() {
    return "Immix in which an object is old while its mark stays set";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.GENERATIONAL, Trait.MOVES, Trait.PARALLEL);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return List.of("card");
  }

  @Override
  public Collector create(Context context) {
    return new Plan(context);
  }

  private static final class Plan implements Collector {
    private final Context context;
    private final StickyAges ages;
    private final ImmixSpace space;

    // These change only in pauses.
    private long usedAfterFull;
    private boolean fullIsDue;

    Plan(Context context) {
      Gang gang = Gang.forPauses(context);
      MarkBits marks = MarkBits.reserve(context);
      this.context = context;
      this.ages = new StickyAges(context, gang, marks);
      // The space tells the ages of each object that it marks, which promotes that object.
      this.space = new ImmixSpace(context, gang, marks, ages);
    }

    @Override
    public boolean tryAllocate(Allocation request) {
      return space.allocate(request) && request.grant(/* young= */ true);
    }

    /** Tries the cheapest collection first, and defragments as a last resort. */
    @Override
    public boolean makeRoom(Allocation request) {
      String cause = Collection.ALLOCATION_FAILURE;
      return (!fullIsDue && request.retryAfter(Collection.YOUNG, cause, this::collectYoung))
          || request.retryAfter(Collection.FULL, cause, this::collectAll)
          || (space.mayDefragment()
              && request.retryAfter(Collection.FULL, cause, () -> collectAll(true)));
    }

    @Override
    public void youngRequested(GcThread caller, String cause) {
      context.world().collect(caller, Collection.YOUNG, cause, this::collectYoung);
    }

    private void collectYoung() {
      ages.collectYoung(remembered -> context.world().phase("Mark", () -> markYoung(remembered)));
      space.sweep();
      // Old garbage piles up. Clear it once half of the last full collection's room has gone.
      fullIsDue = 2 * space.usedBytes() > usedAfterFull + context.heap().bytes();
    }

    /** Marks from the roots, and from the old slots that the barrier remembered. */
    private void markYoung(Consumer<Tracer> remembered) {
      Marker marker = space.marker();
      marker.begin();
      marker.traceRoots(remembered);
      marker.finishPart();
      context.world().collection().sum("promotedBytes", (double) marker.markedBytes());
    }

    @Override
    public void collectAll() {
      collectAll(false);
    }

    private void collectAll(boolean urgent) {
      ages.collectAll(() -> space.markHeap(urgent));
      space.sweep();
      usedAfterFull = space.usedBytes();
      fullIsDue = false;
    }

    @Override
    public void detached(GcThread mutator) {
      space.detached(mutator);
    }

    @Override
    public void forEachObject(LongConsumer visitor) {
      space.forEachObject(visitor);
    }

    @Override
    public long usedBytes() {
      return space.usedBytes();
    }
  }
}
