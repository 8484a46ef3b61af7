package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.collectors.internal.relocating.Births;
import dev.tricolor.collectors.internal.relocating.RegionEvacuator;
import dev.tricolor.gc.trace.Scope;

/**
 * What is marked, in a cycle whose evacuation has begun by the time that references are cleared.
 */
record MovingScope(Births births, RegionEvacuator evacuator) implements Scope {
  @Override
  public boolean contains(long object) {
    return births.contains(object);
  }

  /** A write to an undecided original would be lost if a mutator were copying it. */
  @Override
  public long locate(long reference) {
    return evacuator.apply(evacuator.generation().buffers().worker(0), reference);
  }
}
