package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;

/** The collector's side of an evacuation, in which it races the mutators for each object. */
public final class RegionEvacuator {
  private final Context context;
  private final ObjectModel objects;
  private final RelocatingHeap heap;
  private final Bitmap live;
  private final Copying copying;
  private final Mover mover;

  public RegionEvacuator(Context context, RelocatingHeap heap, Copying copying) {
    this.context = context;
    this.objects = context.objects();
    this.heap = heap;
    this.live = heap.marks().bits();
    this.copying = copying;
    this.mover = Mover.create(context, copying, live);
  }

  /** The part for load barriers. */
  public Relocation relocation() {
    return new MutatorRelocation(copying, mover);
  }

  /** In a pause: puts the collection set in force, and leaves no frame with an undecided object. */
  public void begin() {
    BarrierContext worker = heap.buffers().worker(0);
    copying.setActive(true);
    context
        .roots()
        .updateThreads(root -> copying.isCondemned(root) ? mover.run(worker, root, 0) : root);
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
