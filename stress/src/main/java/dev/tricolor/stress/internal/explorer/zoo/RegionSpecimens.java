package dev.tricolor.stress.internal.explorer.zoo;

import static dev.tricolor.stress.model.MemoryModel.PSO;
import static dev.tricolor.stress.model.MemoryModel.SC;
import static dev.tricolor.stress.model.MemoryModel.TSO;

import dev.tricolor.barrier.Barrier;
import java.util.List;

/** The zoo's entries for the collectors that evacuate by regions. */
final class RegionSpecimens {
  static final List<Specimen> ALL =
      List.of(
          Specimen.of(
              "card-tables-swapped-early",
              SC,
              besideSatb("g1", RefinementFaults.SwappedEarly.class),
              Variant.of("g1", "satb", "swapped-cards")),
          Specimen.of(
              "region-card-unfenced",
              TSO,
              besideSatb("g1", RefinementFaults.Unfenced.class),
              Variant.of("g1", "satb", "region-card")),
          Specimen.of(
              "forward-before-copy",
              PSO,
              besideSatb("shenandoah", EvacuationFaults.Unreleased.class),
              Variant.of("shenandoah")),
          Specimen.of(
              "evacuation-failure-write",
              SC,
              besideSatb("shenandoah", EvacuationFaults.KeepsOriginal.class),
              Variant.of("shenandoah")));

  private RegionSpecimens() {}

  private static Variant besideSatb(String collector, Class<? extends Barrier> barrier) {
    return Variant.of(collector, "satb", barrier.getName());
  }
}
