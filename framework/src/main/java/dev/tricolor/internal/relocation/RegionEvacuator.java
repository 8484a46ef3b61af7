package dev.tricolor.internal.relocation;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.internal.memory.Bitmap;
import dev.tricolor.internal.object.Header;
import dev.tricolor.internal.object.ObjectModel;
import dev.tricolor.internal.runtime.Machine;
import dev.tricolor.internal.runtime.MutatorThread;

/** The collector's side of an evacuation, in which it races the mutators for each object. */
public final class RegionEvacuator {
  private final Machine machine;
  private final ObjectModel objects;
  private final RegionHeap heap;
  private final Bitmap live;
  private final Copying copying;

  public RegionEvacuator(Machine machine, RegionHeap heap, Copying copying) {
    this.machine = machine;
    this.objects = machine.objects();
    this.heap = heap;
    this.live = heap.marks().bits();
    this.copying = copying;
  }

  /** In a pause: puts the collection set in force, and leaves no frame with an undecided object. */
  public void begin() {
    BarrierContext worker = heap.buffers().worker(0);
    copying.setActive(true);
    for (MutatorThread mutator : machine.roster().mutators()) {
      mutator.updateRoots(
          root -> copying.isCondemned(root) ? copying.evacuate(worker, root) : root);
    }
  }

  /** Decides the place of each marked object of a region. False if some found no room, and stay. */
  public boolean evacuate(int worker, long region) {
    BarrierContext context = heap.buffers().worker(worker);
    long top = heap.space().table().top(region);
    boolean emptied = true;
    for (long object = live.nextSet(region, top); object < top; ) {
      long place = copying.evacuate(context, object);
      emptied &= place != object;
      object = live.nextSet(object + objects.sizeOf(place), top);
    }
    return emptied;
  }

  /** Once no thread can read an original: frees a region, or keeps it for the objects that stay. */
  public void release(long region, boolean emptied, int id) {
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
    machine.events().sum(id, "evacuationFailures", 1);
  }
}
