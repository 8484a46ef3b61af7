package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.collectors.internal.locality.Locality;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import java.util.function.LongConsumer;

/**
 * Edwards's compaction: in each size class, the highest survivor moves to the lowest free cell
 * until the two fingers meet. It needs no table and moves few objects, but it scrambles their
 * order.
 */
final class TwoFinger implements Collector {
  private final Context context;

  private final MarkBits marks;
  private final Marker marker;
  private final SizeClasses classes;
  private final ReferenceRewriter relocation;
  private final Locality locality;
  private long movedBytes;

  TwoFinger(Context context) {
    this.context = context;

    this.marks = MarkBits.reserve(context);
    this.marker = new Marker(context, Gang.forPauses(context), marks);
    this.classes = new SizeClasses(context, marks);
    this.relocation = new ReferenceRewriter(context, marks);
    this.locality = new Locality(context);
  }

  @Override
  public void collectAll() {
    movedBytes = 0;
    marks.clear(context.heap().start(), context.heap().end());
    context.world().phase("Mark", marker::markHeap);
    context.world().phase("Move", () -> classes.sizesInUse().forEachLong(this::compact));
    context.world().phase("Update", () -> relocation.update(this::newAddress));
    classes.release(marker.markedBytes());
    context.world().collection().sum("compactedBytes", (double) movedBytes);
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
    long bytes = context.objects().sizeOf(object);
    context.memory().copy(object, cell, bytes);
    context.memory().storeLong(object, Header.forwardingTo(cell));
    marks.clear(object, object + bytes);
    marks.markRange(cell, cell + bytes);
    movedBytes += bytes;
  }

  private long newAddress(long object) {
    return marks.isMarked(object) ? object : Header.forwardee(context.memory().loadLong(object));
  }

  /** A buffer would mix sizes, so every object comes this way. */
  @Override
  public boolean tryAllocate(Allocation request) {
    return classes.allocate(request.bytes(), request.span()) && request.grant(false);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    marks.forEachMarked(context.objects(), context.heap().start(), context.heap().end(), visitor);
  }

  @Override
  public long usedBytes() {
    return classes.usedBytes();
  }
}
