package dev.tricolor.stress.internal.explorer.zoo;

import static dev.tricolor.stress.model.MemoryModel.PSO;
import static dev.tricolor.stress.model.MemoryModel.SC;

import dev.tricolor.stress.internal.explorer.zoo.HandshakeFaults.OneRound;
import dev.tricolor.stress.internal.explorer.zoo.HandshakeFaults.ReportsWeakLoads;
import dev.tricolor.stress.internal.explorer.zoo.HandshakeFaults.UntilQuiet;
import dev.tricolor.stress.internal.explorer.zoo.WorkerFaults.JointTest;
import dev.tricolor.stress.internal.explorer.zoo.WorkerFaults.SharedList;
import java.util.List;

/** The zoo's entries in which a part of cms, concurrent or parallel is at fault. */
final class CollectorSpecimens {
  private static final Variant CMS = Variant.of("cms", "card");
  private static final Variant PARALLEL = Variant.of("parallel");
  private static final Variant REPORTING = Variant.of("concurrent", ReportsWeakLoads.class);

  static final List<Specimen> ALL =
      List.of(
          Specimen.of("preclean-scan-first", SC, with(CMS, CmsFaults.ScanFirst.class), CMS),
          Specimen.of("no-mod-union", SC, with(CMS, CmsFaults.NoModUnion.class), CMS),
          Specimen.of(
              "buffer-dropped-at-end",
              SC,
              with(REPORTING, UntilQuiet.class, OneRound.class),
              with(REPORTING, UntilQuiet.class)),
          Specimen.of(
              "weak-load-at-end",
              SC,
              with(Variant.of("concurrent", "satb"), UntilQuiet.class),
              with(REPORTING, UntilQuiet.class)),
          Specimen.of(
              "split-termination-test",
              SC,
              with(PARALLEL, SharedList.class, JointTest.class, WorkerFaults.SplitTest.class),
              with(PARALLEL, SharedList.class, JointTest.class)),
          Specimen.of(
              "deque-unreleased", PSO, with(PARALLEL, WorkerFaults.UnreleasedPush.class), PARALLEL),
          Specimen.of(
              "header-read-twice",
              SC,
              with(PARALLEL, WorkerFaults.HeaderReadTwice.class),
              PARALLEL));

  private CollectorSpecimens() {}

  private static Variant with(Variant variant, Class<?>... grafts) {
    return variant.rewritten(Grafts.of(grafts));
  }
}
