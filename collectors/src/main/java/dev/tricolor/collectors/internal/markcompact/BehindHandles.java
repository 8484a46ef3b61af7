package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.barrier.AddressBarrier;
import dev.tricolor.barrier.HandleTable;
import dev.tricolor.collectors.internal.locality.Locality;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Barriers;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import java.util.Optional;
import java.util.function.LongConsumer;

/** The first JVM's collector: references are handles, so compaction has no pointers to update. */
final class BehindHandles implements Collector {
  private final Context context;
  private final World world;

  private final MarkBits marks;
  private final Marker marker;
  private final HandleSpace space;
  private final Locality locality;

  BehindHandles(Context context) {
    this.context = context;
    this.world = context.world();

    this.marks = MarkBits.reserve(context);
    this.marker = new Marker(context, Gang.forPauses(context), marks);
    this.space = new HandleSpace(context);
    this.locality = new Locality(context);
    Barriers barriers =
        context.bindBarriers(new Parts().offer(HandleTable.class, HandleSpace.TABLE));
    if (barriers.namesOf(AddressBarrier.class).isEmpty()) {
      throw new BadInputException(
          "compaction=handles needs a barrier that takes over addresses, such as handles");
    }
  }

  @Override
  public void collectAll() {
    world.phase("Mark", () -> marker.markHeap());
    world.phase("Compact", () -> space.compact(marks));
    marks.clear(context.heap().start(), context.heap().end());
    locality.report();
  }

  @Override
  public void start() {
    space.start();
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return space.tryAllocate(request);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    space.forEachObject(visitor);
    space.forEachHandle(visitor);
  }

  @Override
  public void forEachReference(LongConsumer visitor) {
    space.forEachHandle(visitor);
  }

  @Override
  public Optional<HandleTable> handles() {
    return Optional.of(HandleSpace.TABLE);
  }

  @Override
  public long usedBytes() {
    return space.usedBytes();
  }
}
