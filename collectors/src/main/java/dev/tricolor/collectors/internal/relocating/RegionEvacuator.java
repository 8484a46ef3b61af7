package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.DeferredUpdate;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.OutOfLine;
import dev.tricolor.gc.schedule.Slice;

/** An evacuation, in which the workers race the mutators' load barriers for each object. */
public record RegionEvacuator(Generation generation, Copying copying, Mover mover)
    implements Relocation, DeferredUpdate {
  public RegionEvacuator(Generation generation, Forwarding forwarding) {
    this(generation, Copying.reserve(generation, forwarding));
  }

  private RegionEvacuator(Generation generation, Copying copying) {
    this(
        generation,
        copying,
        Mover.create(generation.context(), copying, generation.marks().bits()));
  }

  /** In a pause: puts the collection set in force, and the frames behind their watermarks. */
  public void begin() {
    copying.setActive(true);
    generation.context().roots().deferThreads(this);
  }

  /** Before any region is freed: leaves no frame with a condemned object. */
  public boolean evacuateFrames(Slice slice) {
    BarrierContext worker = generation.buffers().worker(0);
    return generation.context().roots().updateDeferred(root -> apply(worker, root), slice::isOver);
  }

  @Override
  public long apply(BarrierContext thread, long root) {
    return copying.isCondemned(root) ? mover.run(thread, root, 0) : root;
  }

  @Override
  public long resolve(long root) {
    return generation.context().heap().contains(root) ? copying.resolve(root) : root;
  }

  /** Decides the place of each marked object of a region. False if some found no room, and stay. */
  public boolean evacuateRegion(int worker, long region) {
    long top = generation.space().table().top(region);
    return mover.evacuateAll(generation.buffers().worker(worker), region, top);
  }

  /** Once no thread can read an original: frees a region, or keeps it for the objects that stay. */
  public void release(long region, boolean emptied, Collection collection) {
    if (emptied) {
      generation.clearMarks(region);
      generation.free(region);
      return;
    }
    ObjectModel objects = copying.objects();
    Bitmap live = generation.marks().bits();
    long top = generation.space().table().top(region);
    for (long object = live.nextSet(region, top); object < top; ) {
      long place = copying.forwardee(object);
      long end = object + objects.sizeOf(place);
      if (place == object) {
        // Atomic, since a mutator may be locking or hashing the object.
        objects.memory().getAndAndLong(object, ~Header.RETAINED);
      } else {
        objects.fill(object, end);
      }
      object = live.nextSet(end, top);
    }
    generation.fillGaps(region);
    collection.sum("evacuationFailures", 1);
  }

  @Override
  public boolean isCondemned(long reference) {
    return copying.isCondemned(reference);
  }

  @Override
  public long forwardee(long object) {
    return copying.forwardee(object);
  }

  @Override
  public long copy(BarrierContext thread, long object) {
    return copying.copy(thread, object);
  }

  @Override
  public long forward(BarrierContext thread, long object, long place) {
    return copying.forward(thread, object, place);
  }

  /** It is one call, so that it is not inlined at each load. */
  @Override
  public long evacuate(BarrierContext thread, long object) {
    return OutOfLine.call(mover, thread, object, 0);
  }
}
