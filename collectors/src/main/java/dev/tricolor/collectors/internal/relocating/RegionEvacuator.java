package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.OutOfLine;
import dev.tricolor.gc.Roots;

/** An evacuation, in which the workers race the mutators' load barriers for each object. */
public record RegionEvacuator(RelocatingHeap heap, Copying copying, Mover mover)
    implements Relocation {
  public RegionEvacuator(RelocatingHeap heap, Copying copying) {
    this(heap, copying, Mover.create(heap.context, copying, heap.marks().bits()));
  }

  /** In a pause: puts the collection set in force, and leaves no frame with an undecided object. */
  public void begin() {
    BarrierContext worker = heap.buffers().worker(0);
    copying.setActive(true);
    Roots roots = heap.context.roots();
    roots.updateThreads(root -> copying.isCondemned(root) ? mover.run(worker, root, 0) : root);
  }

  /** Decides the place of each marked object of a region. False if some found no room, and stay. */
  public boolean evacuateRegion(int worker, long region) {
    long top = heap.space().table().top(region);
    return mover.evacuateAll(heap.buffers().worker(worker), region, top);
  }

  /** Once no thread can read an original: frees a region, or keeps it for the objects that stay. */
  public void release(long region, boolean emptied, Collection collection) {
    if (emptied) {
      heap.space().free(region);
      return;
    }
    ObjectModel objects = copying.objects();
    Bitmap live = heap.marks().bits();
    long top = heap.space().table().top(region);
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
    heap.fillGaps(region);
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
