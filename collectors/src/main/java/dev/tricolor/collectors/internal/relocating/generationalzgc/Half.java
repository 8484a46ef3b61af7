package dev.tricolor.collectors.internal.relocating.generationalzgc;

import dev.tricolor.collectors.internal.relocating.Births;
import dev.tricolor.collectors.internal.relocating.Copying;
import dev.tricolor.collectors.internal.relocating.Generation;
import dev.tricolor.collectors.internal.relocating.RegionEvacuator;
import dev.tricolor.collectors.internal.relocating.RegionSelection;
import dev.tricolor.collectors.internal.relocating.zgc.ForwardingTables;
import dev.tricolor.gc.Collection;

/** One of the two generations, with what relocates it. */
record Half(
    Generation generation,
    ForwardingTables tables,
    RegionEvacuator evacuator,
    RegionSelection selection) {
  static Half reserve(Generation generation) {
    ForwardingTables tables = ForwardingTables.reserve(generation.context(), generation.space());
    return new Half(
        generation,
        tables,
        new RegionEvacuator(generation, tables),
        new RegionSelection(generation));
  }

  Births births() {
    return generation.births();
  }

  Copying copying() {
    return evacuator.copying();
  }

  /**
   * The marking has healed every slot that the last relocation left stale, so its tables can go.
   */
  void selectRelocationSet(Collection collection) {
    tables.buildFor(generation, selection, collection);
  }
}
