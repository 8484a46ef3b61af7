package dev.tricolor.collectors.internal.shenandoah;

import dev.tricolor.internal.jit.Template;
import dev.tricolor.internal.relocation.Copying;
import dev.tricolor.internal.runtime.Machine;
import java.lang.invoke.MethodHandles;

/** Replaces old addresses, once every condemned object has its place. */
interface SlotUpdater {
  static SlotUpdater create(Machine machine, Copying copying) {
    return new Template<>(
            MethodHandles.lookup(),
            SlotUpdater.class,
            UpdateLoop.class,
            copying,
            machine.blueprint().specialize())
        .create();
  }

  void updateSlot(long slot);

  /** The range holds only whole objects and fillers, none of them condemned and copied. */
  void updateObjects(long from, long to);
}
