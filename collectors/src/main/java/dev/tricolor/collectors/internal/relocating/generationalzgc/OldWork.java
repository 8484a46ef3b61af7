package dev.tricolor.collectors.internal.relocating.generationalzgc;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.collectors.internal.relocating.Births;
import dev.tricolor.collectors.internal.relocating.Generation;
import dev.tricolor.collectors.internal.relocating.RegionMarking;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.trace.Scope;
import java.util.Optional;

/**
 * The work of an old cycle. It marks from what a young marking hands it, and follows no pointer to
 * a young object. So young cycles can go on beside it.
 */
final class OldWork implements Invariant {
  private final Half old;
  private final Generation generation;
  private final Healer healer;
  private final SwappedSlots remembered;
  private final RegionMarking marking;

  private record OldScope(Births births, Healer healer) implements Scope {
    @Override
    public boolean contains(long object) {
      return births.contains(object);
    }

    @Override
    public long load(ObjectModel objects, long slot) {
      return healer.heal(slot);
    }
  }

  OldWork(Half old, Healer healer, SwappedSlots remembered) {
    this.old = old;
    this.generation = old.generation();
    this.healer = healer;
    this.remembered = remembered;
    this.marking = new RegionMarking(generation, new OldScope(old.births(), healer));
  }

  RegionMarking marking() {
    return marking;
  }

  /** In a pause. */
  void markStart() {
    generation.buffers().retire();
    marking.begin();
  }

  /** In a pause, between young cycles. */
  void relocateStart() {
    marking.conclude();
    generation.context().world().verify("when old remapping ended", this);
    healer.colours().flipOld();
    old.evacuator().begin();
  }

  /**
   * Before the next young cycle: forgets the slots of dead objects, and relocates the objects that
   * have remembered slots. After that, no young marking reads a region that this cycle will free or
   * write fillers in. No mutator remembers a slot there either, since it writes only to copies.
   */
  boolean moveRemembered(Slice slice) {
    RegionSpace space = generation.space();
    return generation
        .gang()
        .share(
            slice,
            space.regions(),
            (worker, index) -> moveRemembered(worker, space.regionAt(index)));
  }

  /** What holds when the marking has ended, and lets the last forwarding tables go. */
  @Override
  public Optional<String> checkEdge(long holder, long slot, long target) {
    return healer.colours().isOldStale(healer.objects().loadColoured(slot))
        ? Optional.of(
            "is reached through a slot that has not been remapped since the last old relocation")
        : Optional.empty();
  }

  private long moveRemembered(int worker, long region) {
    if (!old.births().contains(region)) {
      return 0;
    }
    Bitmap slots = remembered.current();
    Bitmap live = generation.marks().bits();
    long top = generation.space().table().top(region);
    boolean condemned = generation.set().contains(region);
    long holder = region;
    long end = region;
    long work = (top - region) / Long.SIZE;
    for (long slot = slots.nextSet(region, top); slot < top; slot = slots.nextSet(slot + 8, top)) {
      if (!live.isSet(slot)) {
        slots.clear(slot, slot + 8);
      } else if (condemned) {
        while (end <= slot) {
          holder = live.nextSet(end, top);
          end = holder + healer.objects().sizeOf(holder);
        }
        long place = old.evacuator().evacuate(generation.buffers().worker(worker), holder);
        if (place != holder) {
          slots.clear(slot, slot + 8);
          remembered.remember(place + slot - holder);
        }
        work += Arena.LINE;
      }
    }
    return work;
  }
}
