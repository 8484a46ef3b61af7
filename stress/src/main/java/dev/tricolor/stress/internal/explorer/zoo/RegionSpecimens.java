package dev.tricolor.stress.internal.explorer.zoo;

import static dev.tricolor.stress.model.MemoryModel.PSO;
import static dev.tricolor.stress.model.MemoryModel.SC;
import static dev.tricolor.stress.model.MemoryModel.TSO;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.List;

/** The zoo's entries for the collectors that evacuate by regions. */
final class RegionSpecimens {
  static final List<Specimen> ALL =
      List.of(
          Specimen.of(
              "card-tables-swapped-early",
              SC,
              besideSatb("g1", RefinementFaults.SwappedEarly.class),
              Specimen.setup("g1", "satb", "swapped-cards")),
          Specimen.of(
              "region-card-unfenced",
              TSO,
              besideSatb("g1", RefinementFaults.Unfenced.class),
              Specimen.setup("g1", "satb", "region-card")),
          Specimen.of(
              "forward-before-copy",
              PSO,
              besideSatb("shenandoah", EvacuationFaults.Unreleased.class),
              Specimen.setup("shenandoah")),
          Specimen.of(
              "evacuation-failure-write",
              SC,
              besideSatb("shenandoah", EvacuationFaults.KeepsOriginal.class),
              Specimen.setup("shenandoah")));

  private RegionSpecimens() {}

  private static Setup besideSatb(String collector, Class<? extends Barrier> barrier) {
    return Specimen.setup(collector, "satb").plus(NamedBarrier.of(barrier));
  }
}
