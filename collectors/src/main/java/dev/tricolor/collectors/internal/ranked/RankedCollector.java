package dev.tricolor.collectors.internal.ranked;

import dev.tricolor.barrier.HandleTable;
import dev.tricolor.collectors.internal.generations.Ergonomics;
import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.collectors.internal.generations.Tenuring;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.RegionCompactor;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.trace.Evacuator;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.mutator.Collect;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.agrona.collections.LongArrayList;

/**
 * A stop-the-world collector that copies the lowest-ranked regions whenever the nursery is full,
 * and compacts the whole heap when that does not make enough room.
 */
public final class RankedCollector implements Collector {
  private final Context context;
  private final RankedSpace space;
  private final RegionRemsets remsets;
  private final RankPolicy policy;
  private final LargeObjects large;
  private final Tenuring tenuring;
  private final Ergonomics ergonomics;
  private final Nursery nursery;
  private final long[] bufferBytes;
  private final Survival survival;
  private final Evacuator evacuator;
  private final RegionCompactor compactor;

  /** Whether the last collection left too little room for a nursery worth collecting alone. */
  private boolean squeezed;

  public RankedCollector(
      Context context,
      RankedSpace space,
      RegionRemsets remsets,
      RankPolicy policy,
      Tenuring tenuring) {
    RegionSpace regions = space.regions();
    Gang gang = Gang.alone(context);
    Marker marker =
        new Marker(context, gang, MarkBits.reserveForCompaction(context, regions.regionSize()));
    this.context = context;
    this.space = space;
    this.remsets = remsets;
    this.policy = policy;
    this.large = policy.largeObjects();
    this.tenuring = tenuring;
    this.ergonomics =
        new Ergonomics(context, Layout.youngBytes(context.settings(), context.heap(), 5), tenuring);
    this.nursery = new Nursery(context, regions, large);
    int stay = policy.bufferBytes().length;
    this.bufferBytes = Arrays.copyOf(policy.bufferBytes(), stay + 1);
    this.survival =
        new Survival(space, remsets, policy, large, stay, new LongArrayList(), new LongArrayList());
    this.evacuator = new Evacuator(context, gang, survival, stay + 1);
    this.compactor =
        new RegionCompactor(context, regions, gang, marker, space.crossings(), large.slide());
  }

  @Override
  public void start() {
    large.start();
    openNursery();
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return policy.tryAllocate(request) || nursery.tryAllocate(request);
  }

  @Override
  public boolean makeRoom(Allocation request) {
    String cause = Collection.ALLOCATION_FAILURE;
    return (!squeezed && request.retryAfter(Collection.YOUNG, cause, this::collectLowest))
        || request.retryAfter(Collection.FULL, cause, () -> compact(request.bytes()));
  }

  @Override
  public void collectAll() {
    compact(0);
  }

  @Override
  public void youngRequested(GcThread caller, String cause) {
    context.world().collect(caller, Collection.YOUNG, cause, this::collectLowest);
  }

  @Override
  public void idle(GcThread caller) {
    if (nursery.percentFull() >= policy.idlePercent()) {
      collect(caller, squeezed ? Collect.FULL : Collect.YOUNG, "Idle");
    }
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    space.regions().forEachObject(visitor);
  }

  @Override
  public void forEachReference(LongConsumer visitor) {
    forEachObject(
        object -> {
          if (!large.isBody(object)) {
            visitor.accept(object);
          }
        });
  }

  @Override
  public Optional<HandleTable> handles() {
    return large.handles();
  }

  @Override
  public long resolve(long coloured) {
    return remsets.resolve(coloured);
  }

  @Override
  public long usedBytes() {
    return space.regions().usedBytes();
  }

  @Override
  public long capacity(long maxBytes) {
    return Math.max(limit(), takenBytes());
  }

  private void collectLowest() {
    World world = context.world();
    long start = context.threads().now();
    survival.kept().clear();
    survival.stranded().clear();
    policy.condemn(limit());
    world.phase("Remembered Set", remsets::gather);
    world.phase(
        "Evacuate", () -> evacuator.evacuate(bufferBytes, policy.tracing(remsets.incoming())));
    if (!survival.stranded().isEmpty()) {
      space.condemned().clear();
      world.rename(Collection.FULL, Collection.PROMOTION_FAILURE);
      compact(0);
      return;
    }
    survival.release();
    remsets.afterEvacuation();
    policy.evacuated();
    world.collection().sum("survivedBytes", (double) evacuator.copiedBytes(0));
    space.condemned().clear();
    if (policy.adaptsTenuring()) {
      tenuring.learn(evacuator, ergonomics.youngBytes() / 4);
    }
    ergonomics.afterYoung(start, context.threads().now());
    openNursery();
  }

  private void compact(long requestBytes) {
    long start = context.threads().now();
    Range range = space.regions().range();
    remsets.forget();
    long lastRegion = compactor.collect();
    space.ranks().set(range.start(), range.end(), Ranks.YOUNG);
    policy.compacted(lastRegion);
    context.world().phase("Remembered Set", remsets::rebuild);
    ergonomics.afterFull(start, context.threads().now(), takenBytes() + requestBytes);
    openNursery();
  }

  /** Collections begin in time to stay within this. Copies and large objects may overstep it. */
  private long limit() {
    return ergonomics.isOldAtMaximum() ? context.heap().bytes() : ergonomics.heapBytes();
  }

  private long takenBytes() {
    return space.regions().range().bytes() - space.freeBytes();
  }

  private void openNursery() {
    long youngBytes = ergonomics.youngBytes();
    long free = Math.min(space.freeBytes(), limit() - takenBytes());
    squeezed = free < Math.max(youngBytes / 2, 2 * space.table().size());
    nursery.open(policy.nurseryBytes(youngBytes, free));
  }
}
