package dev.tricolor.stress.internal.explorer.zoo;

import static dev.tricolor.stress.model.MemoryModel.PSO;
import static dev.tricolor.stress.model.MemoryModel.SC;

import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.zoo.HandshakeFaults.OneRound;
import dev.tricolor.stress.internal.explorer.zoo.HandshakeFaults.ReportsWeakLoads;
import dev.tricolor.stress.internal.explorer.zoo.HandshakeFaults.TrustingRemark;
import dev.tricolor.stress.internal.explorer.zoo.HandshakeFaults.UntilQuiet;
import dev.tricolor.stress.internal.explorer.zoo.WorkerFaults.JointTest;
import dev.tricolor.stress.internal.explorer.zoo.WorkerFaults.SharedList;
import java.util.List;

/** The zoo's entries in which a part of cms, concurrent or parallel is at fault. */
final class CollectorSpecimens {
  private static final Setup CMS = Specimen.setup("cms", "card");
  private static final Setup PARALLEL = Specimen.setup("parallel");
  private static final Setup REPORTING = Specimen.setup("concurrent", ReportsWeakLoads.class);

  private static final Setup QUIET = Grafts.onto(REPORTING, UntilQuiet.class, TrustingRemark.class);

  static final List<Specimen> ALL =
      List.of(
          Specimen.of("preclean-scan-first", SC, Grafts.onto(CMS, CmsFaults.ScanFirst.class), CMS),
          Specimen.of("no-mod-union", SC, Grafts.onto(CMS, CmsFaults.NoModUnion.class), CMS),
          Specimen.of(
              "buffer-dropped-at-end",
              SC,
              Grafts.onto(REPORTING, UntilQuiet.class, TrustingRemark.class, OneRound.class),
              QUIET),
          Specimen.of(
              "weak-load-at-end",
              SC,
              Grafts.onto(
                  Specimen.setup("concurrent", "satb"), UntilQuiet.class, TrustingRemark.class),
              QUIET),
          Specimen.of(
              "split-termination-test",
              SC,
              Grafts.onto(
                  PARALLEL, SharedList.class, JointTest.class, WorkerFaults.SplitTest.class),
              Grafts.onto(PARALLEL, SharedList.class, JointTest.class)),
          Specimen.of(
              "deque-unreleased",
              PSO,
              Grafts.onto(PARALLEL, WorkerFaults.UnreleasedPush.class),
              PARALLEL),
          Specimen.of(
              "header-read-twice",
              SC,
              Grafts.onto(PARALLEL, WorkerFaults.HeaderReadTwice.class),
              PARALLEL));

  private CollectorSpecimens() {}
}
