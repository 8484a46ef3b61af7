package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.barrier.AddressBarrier;
import dev.tricolor.barrier.HandleTable;
import dev.tricolor.collectors.internal.locality.Locality;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.runtime.internal.barrier.Barriers;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.StopTheWorld;
import dev.tricolor.runtime.internal.world.Workers;
import java.util.Optional;
import java.util.function.LongConsumer;

/** The first JVM's collector: references are handles, so compaction has no pointers to update. */
final class BehindHandles extends StopTheWorld {
  private final Gang gang;
  private final MarkBits marks;
  private final Marker marker;
  private final HandleSpace space;
  private final Locality locality;

  BehindHandles(Machine machine) {
    super(machine);
    this.gang = new Gang(machine.arena(), machine.threads(), Workers.inPauses(machine.settings()));
    this.marks = MarkBits.reserve(machine);
    this.marker = new Marker(machine, gang, marks);
    this.space = new HandleSpace(machine);
    this.locality = new Locality(machine);
    Barriers barriers =
        machine.bindBarriers(new Parts().offer(HandleTable.class, HandleSpace.TABLE));
    if (barriers.namesOf(AddressBarrier.class).isEmpty()) {
      throw new BadInputException(
          "compaction=handles needs a barrier that takes over addresses, such as handles");
    }
  }

  @Override
  protected void collectAll() {
    world.phase("Mark", () -> marker.markHeap(gang.size()));
    world.phase("Compact", () -> space.compact(marks));
    marks.clear(machine.heap().start(), machine.heap().end());
    locality.report();
  }

  @Override
  public void start() {
    space.start();
    gang.start();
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
