package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.collectors.internal.relocating.Copying;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Template;
import java.lang.invoke.MethodHandles;

/** Replaces old addresses, once every condemned object has its place. */
interface SlotUpdater {
  static SlotUpdater create(Context context, Copying copying) {
    return new Template<>(
            context, MethodHandles.lookup(), SlotUpdater.class, UpdateLoop.class, copying)
        .create();
  }

  void updateSlot(long slot);

  /** The range holds only whole objects and fillers, none of them condemned and copied. */
  void updateObjects(long from, long to);
}
