package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.RegionCompactor;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;

/**
 * Regions in which mutators allocate while cycles mark and evacuate them. A subclass brings the
 * cycles.
 */
public abstract class RelocatingHeap implements Collector {
  protected final Context context;
  private final RegionSpace space;
  private final MarkBits marks;
  private final Births births;
  private final RegionAllocator allocator;

  /** Counts the regions that mutators have taken. */
  private final long taken;

  /** Whether this pause has compacted the heap. It changes only in pauses. */
  private boolean compacted;

  // The allocator only keeps the reference.
  @SuppressWarnings("this-escape")
  protected RelocatingHeap(Context context, int defaultReservePercent) {
    this.context = context;
    this.space = new RegionSpace(context, defaultReservePercent);
    this.marks = MarkBits.reserveForCompaction(context, space.regionSize());
    this.births = Births.reserve(context.arena(), space.table().shift());
    this.allocator = new RegionAllocator(context, space, "allocation", this::takeRegion);
    this.taken = context.arena().word("regions taken");
    context.roots().useWatermarks();
  }

  /** The free regions that mutators must leave for copies. */
  protected abstract int keptRegions();

  public RegionSpace space() {
    return space;
  }

  public MarkBits marks() {
    return marks;
  }

  /** Those of the generation in which mutators allocate. */
  public Births births() {
    return births;
  }

  /** The bytes that mutators may fill. */
  public long mutatorBytes() {
    return (space.regions() - space.reserveRegions()) * space.regionSize();
  }

  /** The unused end of a region counts as used, unless mutators are still filling it. */
  @Override
  public long usedBytes() {
    return Math.max(0, (space.regions() - space.freeRegions()) * space.regionSize() - unfilled());
  }

  /** What mutators may yet allocate, if nothing is freed. */
  public long room() {
    return Math.max(0, space.freeRegions() - keptRegions()) * space.regionSize() + unfilled();
  }

  public long regionsTaken() {
    return context.memory().loadLong(taken);
  }

  /** Puts room for the request in its span, if there is any. */
  protected boolean findRoom(Allocation request) {
    Span span = request.span();
    if (!space.isHumongous(request.bytes())) {
      return allocator.allocate(request.bytes(), request.desiredBytes(), span);
    } else if (!space.allocateHumongous(request.bytes(), keptFree(), span)) {
      return false;
    }
    note(span.start(), (request.bytes() - 1) / space.regionSize() + 1);
    return true;
  }

  @Override
  public void bufferRetired(long from, long to) {
    space.giveBack(from, to);
  }

  /** In a pause: new objects go to regions that are free now. */
  protected void closeRegion() {
    allocator.retire();
    compacted = false;
  }

  /** While the collector is built. The marker must heal what it reads. */
  protected RegionCompactor newCompactor(Gang gang, Marker marker) {
    CrossingMap crossings = CrossingMap.reserve(context, space.regionSize());
    return new RegionCompactor(context, space, gang, marker, crossings);
  }

  /**
   * In a pause, between cycles and with no buffer for copies: the full collection. All that
   * survives belongs to one generation, and mutators go on in its last region if that is their own.
   */
  protected void compact(RegionCompactor compactor, Births survivors) {
    allocator.retire();
    space.forEachRegion(births::forget);
    long last = compactor.collect();
    space.forEachRegion(survivors::note);
    allocator.resume(survivors.equals(births) ? last : 0);
    compacted = true;
  }

  private long unfilled() {
    long region = allocator.current();
    return region == 0 ? 0 : Math.max(0, region + space.regionSize() - space.table().top(region));
  }

  private long takeRegion() {
    long region = space.take(RegionKinds.OLD, keptFree());
    if (region != 0) {
      note(region, 1);
    }
    return region;
  }

  private void note(long region, long count) {
    births.note(region);
    context.memory().getAndAddLong(taken, count);
  }

  /** The request that forced a full collection may have the reserve: the alternative is to fail. */
  private int keptFree() {
    return compacted && context.world().isStopped() ? 0 : keptRegions();
  }
}
