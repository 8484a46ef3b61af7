package dev.tricolor.stress.internal.explorer.zoo;

import static dev.tricolor.stress.model.MemoryModel.PSO;
import static dev.tricolor.stress.model.MemoryModel.SC;
import static dev.tricolor.stress.model.MemoryModel.TSO;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.runtime.internal.world.Setup;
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
              Specimen.setup("cms", CardFaults.Unfenced.class),
              Specimen.setup("cms", "cond-card"),
              Specimen.setup("cms", CardFaults.Unfenced.class).with("preclean", "off")),
          Specimen.of(
              "card-before-store",
              SC,
              Specimen.setup("cms", CardFaults.BeforeStore.class),
              Specimen.setup("cms", "card"),
              Specimen.setup("serial", CardFaults.BeforeStore.class)),
          Specimen.of(
              "card-unreleased",
              PSO,
              Specimen.setup("cms", CardFaults.Unreleased.class),
              Specimen.setup("cms", "card")),
          Specimen.of(
              "card-cleared-on-null",
              SC,
              Specimen.setup("serial", CardFaults.ClearedOnNull.class),
              Specimen.setup("serial", "card")));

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

  private static Setup marking(String barrier) {
    return Specimen.setup("concurrent", barrier);
  }

  private static Setup marking(Class<? extends Barrier> barrier) {
    return Specimen.setup("concurrent", barrier);
  }
}
