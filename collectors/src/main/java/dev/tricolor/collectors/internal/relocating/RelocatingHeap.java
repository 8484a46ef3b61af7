package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.RegionCompactor;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.trace.MarkBits;
import java.util.function.LongConsumer;

/**
 * One generation of regions, in which mutators allocate while a cycle marks and evacuates them. A
 * subclass brings the cycle.
 */
public abstract class RelocatingHeap implements Collector {
  protected final Context context;
  protected final Gang gang;
  private final RegionSpace space;
  private final MarkBits marks;
  private final CollectionSet set;
  private final CopyBuffers buffers;
  private final RegionAllocator allocator;

  /** Counts the regions that mutators have taken. */
  private final long taken;

  // These change only in pauses.
  private boolean black;
  private boolean compacted;

  // The allocator only keeps the reference.
  @SuppressWarnings("this-escape")
  protected RelocatingHeap(Context context, int defaultReservePercent) {
    this.context = context;
    this.gang = Gang.forCycles(context);
    this.space = new RegionSpace(context, defaultReservePercent);
    this.marks = MarkBits.reserveForCompaction(context, space.regionSize());
    this.set = CollectionSet.reserve(context.arena(), space);
    this.buffers = new CopyBuffers(context, space, gang.size());
    this.allocator = new RegionAllocator(context, space, "allocation", this::takeRegion);
    this.taken = context.arena().word("regions taken");
  }

  public RegionSpace space() {
    return space;
  }

  public MarkBits marks() {
    return marks;
  }

  public CollectionSet set() {
    return set;
  }

  public CopyBuffers buffers() {
    return buffers;
  }

  /** The bytes that mutators may fill. */
  protected long mutatorBytes() {
    return (space.regions() - space.reserveRegions()) * space.regionSize();
  }

  /** The unused end of a region counts as used, unless mutators are still filling it. */
  @Override
  public long usedBytes() {
    return Math.max(0, (space.regions() - space.freeRegions()) * space.regionSize() - unfilled());
  }

  /** What mutators may yet allocate, if nothing is freed. */
  protected long room() {
    return Math.max(0, space.freeRegions() - buffers.keptRegions()) * space.regionSize()
        + unfilled();
  }

  public long regionsTaken() {
    return context.memory().loadLong(taken);
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    Span span = request.span();
    boolean found =
        space.isHumongous(request.bytes())
            ? space.allocateHumongous(request.bytes(), keptFree(), span)
            : allocator.allocate(request.bytes(), request.desiredBytes(), span);
    if (found && black) {
      marks.markRange(span.start(), span.end());
    }
    return found && request.grant(false);
  }

  /** Every pause retires the buffers, so none outlives the colour that it was given. */
  @Override
  public void bufferRetired(long from, long to) {
    if (black) {
      marks.clear(from, to);
    }
    space.giveBack(from, to);
  }

  /** In a pause. */
  @Override
  public void forEachObject(LongConsumer visitor) {
    buffers.makeParsable();
    space.forEachObject(visitor);
  }

  /** In a pause: whether new objects are marked. */
  void allocateBlack(boolean on) {
    black = on;
    compacted = false;
    long region = allocator.current();
    if (on && region != 0 && separatesMarkWords()) {
      long padding = -space.table().top(region) & (MarkBits.WORD_BYTES - 1);
      Span span = new Span();
      if (padding > 0 && space.allocateIn(region, padding, padding, span)) {
        context.objects().fill(span.start(), span.end());
      }
    }
  }

  /** Whether objects that are allocated black never share a word of marks with older ones. */
  boolean separatesMarkWords() {
    return space.regionSize() >= MarkBits.WORD_BYTES;
  }

  /** In a pause: new objects go to regions that are free now. */
  void closeRegion() {
    allocator.retire();
  }

  /** In a pause, between cycles. */
  void compact(RegionCompactor compactor) {
    buffers.retire();
    allocator.retire();
    allocator.resume(compactor.collect());
    buffers.keepReserve();
    compacted = true;
  }

  /** Makes fillers of what is not marked in an ordinary region, so that walks skip it. */
  void fillGaps(long region) {
    marks.forEachGap(region, space.table().top(region), context.objects()::fill);
  }

  private long unfilled() {
    long region = allocator.current();
    return region == 0 ? 0 : Math.max(0, region + space.regionSize() - space.table().top(region));
  }

  private long takeRegion() {
    long region = space.take(RegionKinds.OLD, keptFree());
    context.memory().storeLong(taken, regionsTaken() + (region == 0 ? 0 : 1));
    return region;
  }

  /** The request that forced a full collection may have the reserve: the alternative is to fail. */
  private int keptFree() {
    return compacted && context.world().isStopped() ? 0 : buffers.keptRegions();
  }
}
