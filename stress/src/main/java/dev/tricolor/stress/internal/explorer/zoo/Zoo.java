package dev.tricolor.stress.internal.explorer.zoo;

import static dev.tricolor.stress.internal.explorer.zoo.Grafts.onto;
import static dev.tricolor.stress.internal.explorer.zoo.Specimen.setup;
import static dev.tricolor.stress.model.MemoryModel.ARM;
import static dev.tricolor.stress.model.MemoryModel.PSO;
import static dev.tricolor.stress.model.MemoryModel.SC;
import static dev.tricolor.stress.model.MemoryModel.TSO;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.zoo.HandshakeFaults.OneRound;
import dev.tricolor.stress.internal.explorer.zoo.HandshakeFaults.ReportsWeakLoads;
import dev.tricolor.stress.internal.explorer.zoo.HandshakeFaults.TrustingRemark;
import dev.tricolor.stress.internal.explorer.zoo.HandshakeFaults.UntilQuiet;
import dev.tricolor.stress.internal.explorer.zoo.WorkerFaults.JointTest;
import dev.tricolor.stress.internal.explorer.zoo.WorkerFaults.SharedList;
import dev.tricolor.stress.model.MemoryModel;
import dev.tricolor.support.internal.text.Suggestions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Known ways to lose an object, each with a fixed twin. A new collector adds an entry a fault. */
public final class Zoo {
  private static final Setup CMS = setup("cms", "card");
  private static final Setup PARALLEL = setup("parallel");
  private static final Setup ZGC = setup("zgc");
  private static final Setup GENERATIONAL_ZGC = setup("generational-zgc");
  private static final Setup LXR = setup("lxr");
  private static final Setup GENCON = setup("gencon", "ocaml5");
  private static final Setup REPORTING = setup("concurrent", ReportsWeakLoads.class);
  private static final Setup QUIET = onto(REPORTING, UntilQuiet.class, TrustingRemark.class);

  public static final List<Specimen> ALL =
      List.of(
          Specimen.of("no-barrier", SC, setup("concurrent", "none"), setup("concurrent", "satb")),
          marking("insertion-no-rescan", SC, MarkingFaults.InsertionNoRescan.class, "dijkstra"),
          marking("snapshot-allocate-white", SC, MarkingFaults.AllocateWhite.class, "satb"),
          marking("snapshot-ragged-roots", SC, MarkingFaults.RaggedRoots.class, "hybrid"),
          marking("holder-test-before-store", SC, MarkingFaults.TestBeforeStore.class, "steele"),
          marking("holder-test-unfenced", TSO, MarkingFaults.TestUnfenced.class, "steele"),
          marking("weak-load-unlogged", SC, MarkingFaults.WeakLoadUnlogged.class, "satb"),
          Specimen.of(
              "copy-unlogged",
              SC,
              setup("concurrent", MarkingFaults.CopyUnlogged.class),
              setup("concurrent", MarkingFaults.CopyLogged.class)),
          marking("exchange-unlogged", SC, MarkingFaults.ExchangeUnlogged.class, "satb"),
          Specimen.of(
              "stale-marking-flag",
              SC,
              setup("concurrent", MarkingFaults.StaleFlag.class),
              setup("concurrent", MarkingFaults.RefreshedFlag.class)),
          Specimen.of(
              "cond-card-unfenced",
              TSO,
              setup("cms", CardFaults.Unfenced.class),
              setup("cms", "cond-card"),
              setup("cms", CardFaults.Unfenced.class).with("preclean", "off")),
          Specimen.of(
              "card-before-store",
              SC,
              setup("cms", CardFaults.BeforeStore.class),
              CMS,
              setup("serial", CardFaults.BeforeStore.class)),
          Specimen.of("card-unreleased", PSO, setup("cms", CardFaults.Unreleased.class), CMS),
          Specimen.of(
              "card-cleared-on-null",
              SC,
              setup("serial", CardFaults.ClearedOnNull.class),
              setup("serial", "card")),
          grafted("preclean-scan-first", SC, CMS, CmsFaults.ScanFirst.class),
          grafted("no-mod-union", SC, CMS, CmsFaults.NoModUnion.class),
          Specimen.of(
              "buffer-dropped-at-end",
              SC,
              onto(REPORTING, UntilQuiet.class, TrustingRemark.class, OneRound.class),
              QUIET),
          Specimen.of(
              "weak-load-at-end",
              SC,
              onto(setup("concurrent", "satb"), UntilQuiet.class, TrustingRemark.class),
              QUIET),
          Specimen.of(
              "split-termination-test",
              SC,
              onto(PARALLEL, SharedList.class, JointTest.class, WorkerFaults.SplitTest.class),
              onto(PARALLEL, SharedList.class, JointTest.class)),
          grafted("deque-unreleased", PSO, PARALLEL, WorkerFaults.UnreleasedPush.class),
          grafted("header-read-twice", SC, PARALLEL, WorkerFaults.HeaderReadTwice.class),
          g1("card-tables-swapped-early", SC, RefinementFaults.SwappedEarly.class, "swapped-cards"),
          g1("region-card-unfenced", TSO, RefinementFaults.Unfenced.class, "region-card"),
          shenandoah("forward-before-copy", PSO, EvacuationFaults.Unreleased.class)
              .alsoSound(onto(setup("shenandoah"), LoadOrderFaults.PlainHeaderForwardee.class)),
          shenandoah("evacuation-failure-write", SC, EvacuationFaults.KeepsOriginal.class),
          Specimen.of(
              "count-racing-stores",
              SC,
              setup("refcount", CountingFaults.ReadsOldValue.class),
              setup("refcount", "immediate-count")),
          grafted("heal-by-store", SC, ZGC, ColouredFaults.HealsByStore.class),
          grafted("region-freed-under-reader", SC, ZGC, ColouredFaults.FreesUnderReader.class)
              .alsoSound(onto(ZGC, LoadOrderFaults.PlainTableForwardee.class)),
          grafted(
              "load-heals-store-good",
              SC,
              GENERATIONAL_ZGC,
              GenerationalColourFaults.HealsForStores.class),
          grafted(
              "promotion-unremembered",
              SC,
              GENERATIONAL_ZGC,
              GenerationalColourFaults.PromotesInPlaceUnremembered.class),
          grafted("old-value-read-late", SC, LXR, CoalescingFaults.ReadsOldValueLate.class),
          grafted("freed-grey-unshaded", SC, LXR, CoalescingFaults.FreesUnshaded.class),
          grafted("promoted-slot-unlogged", SC, GENCON, CombinedFaults.PromotedSlotUnlogged.class),
          grafted("remembered-unshaded", SC, GENCON, CombinedFaults.YoungValueSkipsShading.class),
          grafted(
              "publish-unfenced",
              PSO,
              setup("concurrent"),
              RuntimeFaults.UnfencedPublication.class),
          grafted(
              "safe-region-no-poll",
              SC,
              setup("concurrent"),
              RuntimeFaults.LeavesWithoutPolling.class),
          grafted("revived-untraced", SC, setup("marksweep"), RuntimeFaults.RevivedUntraced.class),
          grafted("termination-unsignalled", SC, PARALLEL, RuntimeFaults.EndUnsignalled.class),
          grafted("steal-unordered", ARM, PARALLEL, LoadOrderFaults.UnorderedSteal.class),
          grafted("preclean-release-only", ARM, CMS, LoadOrderFaults.ReleasingPreclean.class),
          grafted(
              "mark-release-only",
              ARM,
              setup("concurrent", "steele"),
              LoadOrderFaults.ReleasingMark.class));

  private Zoo() {}

  public static Specimen named(String name) {
    return ALL.stream()
        .filter(specimen -> specimen.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                Suggestions.unknown("zoo entry", name, ALL.stream().map(Specimen::name).toList()));
  }

  /** The faulty setup of an entry, or for "NAME/1" its first twin. */
  public static Setup variant(String name) {
    Map<String, Setup> variants = new LinkedHashMap<>();
    Specimen specimen = named(name.split("/", 2)[0]);
    if (!name.contains("/")) {
      specimen.requireNative();
    }
    variants.put(specimen.name(), specimen.faulty());
    specimen.twins().forEach(twin -> variants.put(specimen.name() + "/" + variants.size(), twin));
    return Optional.ofNullable(variants.get(name.strip().toLowerCase(Locale.ROOT)))
        .orElseThrow(() -> Suggestions.unknown("zoo entry", name, variants.keySet()));
  }

  private static Specimen marking(
      String name, MemoryModel model, Class<? extends Barrier> faulty, String fixed) {
    return Specimen.of(name, model, setup("concurrent", faulty), setup("concurrent", fixed));
  }

  private static Specimen grafted(String name, MemoryModel model, Setup sound, Class<?> graft) {
    return Specimen.of(name, model, onto(sound, graft), sound);
  }

  private static Specimen g1(
      String name, MemoryModel model, Class<? extends Barrier> faulty, String fixed) {
    Setup variant = setup("g1", "satb").plus(NamedBarrier.of(faulty));
    return Specimen.of(name, model, variant, setup("g1", "satb", fixed));
  }

  private static Specimen shenandoah(
      String name, MemoryModel model, Class<? extends Barrier> faulty) {
    Setup variant = setup("shenandoah", "satb").plus(NamedBarrier.of(faulty));
    return Specimen.of(name, model, variant, setup("shenandoah"));
  }
}
