package dev.tricolor.collectors.internal.ranked;

import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.memory.Memory;
import org.agrona.BitUtil;

/** Where objects are born, large ones included: a number of regions, anywhere in the heap. */
final class Nursery {
  private final Memory memory;
  private final RegionSpace regions;
  private final LargeObjects large;
  private final RegionAllocator allocator;
  private final long taken;

  /** Changes only in pauses. */
  private long capacity;

  Nursery(Context context, RegionSpace regions, LargeObjects large) {
    this.memory = context.memory();
    this.regions = regions;
    this.large = large;
    this.taken = context.arena().word("nursery bytes");
    this.allocator = new RegionAllocator(context, regions, "nursery", this::takeRegion);
  }

  /** In a pause: begins an empty nursery. It always has room for one region or large object. */
  void open(long bytes) {
    allocator.retire();
    capacity = Math.max(regions.regionSize(), bytes & -regions.regionSize());
    memory.storeLong(taken, 0);
  }

  boolean tryAllocate(Allocation request) {
    long bytes = request.bytes();
    if (!regions.isHumongous(bytes)) {
      // A buffer never has room for a large object, so the fast path need not test for one.
      long desired = Math.min(request.desiredBytes(), regions.regionSize() / 2);
      return allocator.allocate(bytes, desired, request.span()) && request.grant(true);
    } else if (isFull() || !regions.allocateHumongous(bytes, 0, request.span())) {
      return false;
    } else if (!large.grant(request, allocator)) {
      regions.free(request.span().start());
      return false;
    }
    memory.getAndAddLong(taken, BitUtil.align(bytes, regions.regionSize()));
    return true;
  }

  long percentFull() {
    return 100 * memory.loadLong(taken) / capacity;
  }

  /** Threads that race past this test overfill the nursery a little. */
  private boolean isFull() {
    return memory.loadLong(taken) >= capacity;
  }

  private long takeRegion() {
    long region = isFull() ? 0 : regions.take(RegionKinds.EDEN, 0);
    if (region != 0) {
      memory.getAndAddLong(taken, regions.regionSize());
    }
    return region;
  }
}
