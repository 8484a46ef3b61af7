package dev.tricolor.gc.space;

import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Template;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The compacting loop. It is a {@link Template}. */
final class SlideWorker implements Slide {
  private static final @Nullable Wiring CONSTANT =
      Template.constant(MethodHandles.lookup(), Wiring.class);

  private final Wiring wiring;

  SlideWorker(Wiring wiring) {
    this.wiring = wiring;
  }

  private Wiring wiring() {
    return CONSTANT != null ? CONSTANT : wiring;
  }

  @Override
  public void updateSlots(long from, long to) {
    ObjectModel objects = wiring().objects();
    for (long slot = Math.min(from, to); slot != to; slot += objects.width()) {
      long target = objects.load(slot);
      long moved = wiring().summary().newAddress(target);
      if (moved != target) {
        objects.store(slot, moved);
      }
    }
  }

  @Override
  public void updateObjects(long from, long to) {
    ObjectModel objects = wiring().objects();
    for (long object = wiring().live().nextSet(from, to); object < to; ) {
      long gap = wiring().live().nextClear(object, to);
      long distance = object - wiring().summary().newAddress(object);
      while (object < gap) {
        long header = objects.memory().loadLong(object);
        if ((header & Header.RETAINED) != 0) {
          objects.memory().storeLong(object, header - Header.RETAINED);
        }
        long shape = objects.shapeFor(header);
        long next = object + objects.sizeOf(object, shape);
        updateSlots(objects.startOf(object, shape), objects.endOf(object, shape));
        wiring().crossings().record(object - distance, next - distance);
        object = next;
      }
      object = wiring().live().nextSet(gap, to);
    }
  }

  @Override
  public void move(long from, long to) {
    long destination = wiring().summary().newAddress(from);
    for (long run = wiring().live().nextSet(from, to); run < to; ) {
      long gap = wiring().live().nextClear(run, to);
      if (destination != run) {
        wiring().objects().memory().copy(run, destination, gap - run);
      }
      destination += gap - run;
      run = wiring().live().nextSet(gap, to);
    }
  }
}
