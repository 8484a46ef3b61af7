package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;

/**
 * Holds a program's first small objects above all generations, so that only a compaction of the
 * whole heap traces, moves or frees them.
 */
final class StaticSpace {
  private static final Setting<Long> SIZE =
      Setting.bytes(
              "static-size",
              0,
              Arena.MAX_HEAP_BYTES,
              "the first bytes allocated, in whole regions, which no generation's collection traces")
          .withSmallValues("0", "16", "64", "256");

  private final Memory memory;
  private final RankedSpace space;
  private final long rank;
  private final long bytes;
  private final RegionAllocator allocator;

  /** The bytes of the regions that it has been given. It grows under the allocator's lock. */
  private final long taken;

  /** Changes only in pauses. */
  private boolean open;

  StaticSpace(Context context, RankedSpace space, long rank) {
    this.memory = context.memory();
    this.space = space;
    this.rank = rank;
    this.bytes = bytes(context.settings());
    if (bytes > context.heap().bytes() / 2) {
      throw new BadInputException(
          "static-size " + Setting.sizeText(bytes) + " is more than half the heap");
    }
    this.taken = context.arena().word("static bytes");
    this.allocator = new RegionAllocator(context, space.regions(), "static", this::take);
    this.open = bytes > 0;
  }

  static long bytes(Settings settings) {
    return settings.get(SIZE, 0L);
  }

  /** One object at a time, so that the crossing map knows each. */
  boolean tryAllocate(Allocation request) {
    Span span = request.span();
    if (!open
        || space.regions().isHumongous(request.bytes())
        || !allocator.allocate(request.bytes(), request.bytes(), span)) {
      return false;
    }
    space.crossings().record(span.start(), span.end());
    return request.grant(false);
  }

  /** Objects born after the first collection are never static. */
  void close() {
    open = false;
  }

  /**
   * After a compaction, which has slid the earliest survivors into the lowest regions. It reports
   * each object that is static now.
   */
  void refill(LongConsumer placed) {
    close();
    RegionSpace regions = space.regions();
    long end = regions.range().start() + memory.loadLong(taken);
    regions.forEachRegion(
        region -> region < end && !space.isLarge(region),
        region -> {
          space.setRank(region, rank);
          space.crossings().objects().forEachObject(region, space.table().top(region), placed);
        });
  }

  private long take() {
    long region = memory.loadLong(taken) < bytes ? space.take(rank) : 0;
    if (region != 0) {
      memory.getAndAddLong(taken, space.table().size());
    }
    return region;
  }
}
