package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Roots;

/** The collector's side of an evacuation, in which it races the mutators for each object. */
public record RegionEvacuator(RelocatingHeap heap, Copying copying, Mover mover) {
  public RegionEvacuator(RelocatingHeap heap, Copying copying) {
    this(heap, copying, Mover.create(heap.context, copying, heap.marks().bits()));
  }

  /** The part for load barriers. */
  public Relocation relocation() {
    return new MutatorRelocation(copying, mover);
  }

  /** In a pause: puts the collection set in force, and leaves no frame with an undecided object. */
  public void begin() {
    BarrierContext worker = heap.buffers().worker(0);
    copying.setActive(true);
    Roots roots = heap.context.roots();
    roots.updateThreads(root -> copying.isCondemned(root) ? mover.run(worker, root, 0) : root);
  }

  /** Decides the place of each marked object of a region. False if some found no room, and stay. */
  public boolean evacuate(int worker, long region) {
    return mover.evacuateAll(
        heap.buffers().worker(worker), region, heap.space().table().top(region));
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
}
