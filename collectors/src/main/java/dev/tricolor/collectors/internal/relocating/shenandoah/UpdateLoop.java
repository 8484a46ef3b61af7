package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.collectors.internal.relocating.Copying;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Template;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The updating loop. It is a {@link Template}. */
final class UpdateLoop implements SlotUpdater {
  private static final @Nullable Copying CONSTANT =
      Template.constant(MethodHandles.lookup(), Copying.class);

  private final Copying copying;

  UpdateLoop(Copying copying) {
    this.copying = copying;
  }

  private Copying copying() {
    return CONSTANT != null ? CONSTANT : copying;
  }

  @Override
  public void updateSlot(long slot) {
    long old = copying().objects().load(slot);
    if (copying().set().contains(old)) {
      // A mutator that makes this fail has stored a present address.
      copying().objects().compareAndSet(slot, old, copying().forwardee(old));
    }
  }

  @Override
  public void updateObjects(long from, long to) {
    ObjectModel objects = copying().objects();
    for (long object = from; object < to; ) {
      long shape = objects.shapeOf(object);
      long end = objects.endOf(object, shape);
      for (long slot = objects.startOf(object, shape); slot < end; slot += objects.width()) {
        updateSlot(slot);
      }
      object += objects.sizeOf(object, shape);
    }
  }
}
