package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.collectors.internal.locality.Locality;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.Header;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.StopTheWorld;
import dev.tricolor.runtime.internal.world.Workers;
import java.util.function.LongConsumer;

/**
 * Edwards's compaction: in each size class, the highest survivor moves to the lowest free cell
 * until the two fingers meet. It needs no table and moves few objects, but it scrambles their
 * order.
 */
final class TwoFinger extends StopTheWorld {
  private final Memory memory;
  private final Gang gang;
  private final MarkBits marks;
  private final Marker marker;
  private final SizeClasses classes;
  private final ReferenceRewriter relocation;
  private final Locality locality;
  private long movedBytes;

  TwoFinger(Machine machine) {
    super(machine);
    this.memory = machine.memory();
    this.gang = new Gang(machine.arena(), machine.threads(), Workers.inPauses(machine.settings()));
    this.marks = MarkBits.reserve(machine);
    this.marker = new Marker(machine, gang, marks);
    this.classes = new SizeClasses(machine, marks);
    this.relocation = new ReferenceRewriter(machine, marks);
    this.locality = new Locality(machine);
    machine.bindBarriers(new Parts());
  }

  @Override
  protected void collectAll() {
    movedBytes = 0;
    marks.clear(machine.heap().start(), machine.heap().end());
    world.phase("Mark", () -> marker.markHeap(gang.size()));
    world.phase("Move", () -> classes.sizesInUse().forEachLong(this::compact));
    world.phase("Update", () -> relocation.update(this::newAddress));
    classes.release(marker.markedBytes());
    machine.events().sum(world.id(), "compactedBytes", (double) movedBytes);
    locality.report();
  }

  private void compact(long size) {
    long free = classes.first(size);
    long live = classes.last(size);
    while (free < live || (free == live && marks.isMarked(free))) {
      if (marks.isMarked(free)) {
        free = classes.after(free, size);
      } else if (marks.isMarked(live)) {
        move(live, free);
      } else {
        live = classes.before(live, size);
      }
    }
    classes.fillFrom(free, size);
  }

  private void move(long object, long cell) {
    long bytes = machine.objects().sizeOf(object);
    memory.copy(object, cell, bytes);
    memory.storeLong(object, Header.forwardingTo(cell));
    marks.clear(object, object + bytes);
    marks.markRange(cell, cell + bytes);
    movedBytes += bytes;
  }

  private long newAddress(long object) {
    return marks.isMarked(object) ? object : Header.forwardee(memory.loadLong(object));
  }

  @Override
  public void start() {
    gang.start();
  }

  /** A buffer would mix sizes, so every object comes this way. */
  @Override
  public boolean tryAllocate(Allocation request) {
    return classes.allocate(request.bytes(), request.span()) && request.grant(false);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    marks.forEachMarked(machine.objects(), machine.heap().start(), machine.heap().end(), visitor);
  }

  @Override
  public long usedBytes() {
    return classes.usedBytes();
  }
}
