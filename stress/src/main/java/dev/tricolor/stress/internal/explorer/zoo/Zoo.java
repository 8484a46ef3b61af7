package dev.tricolor.stress.internal.explorer.zoo;

import static dev.tricolor.stress.model.MemoryModel.PSO;
import static dev.tricolor.stress.model.MemoryModel.SC;
import static dev.tricolor.stress.model.MemoryModel.TSO;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.support.internal.text.Suggestions;
import java.util.List;
import java.util.stream.Stream;

/** Known ways to lose an object, each with a fixed twin. A new collector adds an entry a fault. */
public final class Zoo {
  private static final List<Specimen> GENERAL =
      List.of(
          Specimen.of("no-barrier", SC, marking("none"), marking("satb")),
          Specimen.of(
              "insertion-no-rescan",
              SC,
              marking(MarkingFaults.InsertionNoRescan.class),
              marking("dijkstra")),
          Specimen.of(
              "snapshot-allocate-white",
              SC,
              marking(MarkingFaults.AllocateWhite.class),
              marking("satb")),
          Specimen.of(
              "snapshot-ragged-roots",
              SC,
              marking(MarkingFaults.RaggedRoots.class),
              marking("hybrid")),
          Specimen.of(
              "holder-test-before-store",
              SC,
              marking(MarkingFaults.TestBeforeStore.class),
              marking("steele")),
          Specimen.of(
              "holder-test-unfenced",
              TSO,
              marking(MarkingFaults.TestUnfenced.class),
              marking("steele")),
          Specimen.of(
              "weak-load-unlogged",
              SC,
              marking(MarkingFaults.WeakLoadUnlogged.class),
              marking("satb")),
          Specimen.of(
              "copy-unlogged",
              SC,
              marking(MarkingFaults.CopyUnlogged.class),
              marking(MarkingFaults.CopyLogged.class)),
          Specimen.of(
              "exchange-unlogged",
              SC,
              marking(MarkingFaults.ExchangeUnlogged.class),
              marking("satb")),
          Specimen.of(
              "stale-marking-flag",
              SC,
              marking(MarkingFaults.StaleFlag.class),
              marking(MarkingFaults.RefreshedFlag.class)),
          Specimen.of(
              "cond-card-unfenced",
              TSO,
              Variant.of("cms", CardFaults.Unfenced.class),
              Variant.of("cms", "cond-card"),
              Variant.of("cms", CardFaults.Unfenced.class).with("preclean", "off")),
          Specimen.of(
              "card-before-store",
              SC,
              Variant.of("cms", CardFaults.BeforeStore.class),
              Variant.of("cms", "card"),
              Variant.of("serial", CardFaults.BeforeStore.class)),
          Specimen.of(
              "card-unreleased",
              PSO,
              Variant.of("cms", CardFaults.Unreleased.class),
              Variant.of("cms", "card")),
          Specimen.of(
              "card-cleared-on-null",
              SC,
              Variant.of("serial", CardFaults.ClearedOnNull.class),
              Variant.of("serial", "card")));

  public static final List<Specimen> ALL =
      Stream.of(GENERAL, CollectorSpecimens.ALL, RegionSpecimens.ALL, CountingFaults.SPECIMENS)
          .flatMap(List::stream)
          .toList();

  private Zoo() {}

  public static Specimen named(String name) {
    return ALL.stream()
        .filter(specimen -> specimen.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                Suggestions.unknown("zoo entry", name, ALL.stream().map(Specimen::name).toList()));
  }

  private static Variant marking(String barrier) {
    return Variant.of("concurrent", barrier);
  }

  private static Variant marking(Class<? extends Barrier> barrier) {
    return Variant.of("concurrent", barrier);
  }
}
