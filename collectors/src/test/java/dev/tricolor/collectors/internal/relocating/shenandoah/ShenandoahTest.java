package dev.tricolor.collectors.internal.relocating.shenandoah;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Lab;
import dev.tricolor.collectors.MidCycle;
import dev.tricolor.event.GcEvent;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShenandoahTest {
  @ParameterizedTest
  @CsvSource({"Init Mark,Mark", "Final Mark,Evacuation", "Init Update Refs,Update Refs"})
  void aCycleThatRunsOutOfMemoryIsFinishedInAPauseFromWhereItWas(String pause, String stage) {
    try (Lab lab = MidCycle.open("shenandoah")) {
      MidCycle.runTo(lab, pause);
      lab.m.allocateArray(lab.heap.primitiveArrayType("byte[]", 1), 850 << 10);
      assertThat(lab.pauses()).contains("Degenerated GC (" + stage + ")");
      MidCycle.assertNumbered(lab, 0, 0);
    }
  }

  @Test
  void whatDiedDuringADegeneratedCycleIsFreedByAnotherAndNotByAFullCollection() {
    try (Lab lab = MidCycle.open("shenandoah")) {
      Type bytes = lab.heap.primitiveArrayType("byte[]", 1);
      lab.m.set(lab.frame, 1, lab.m.allocateArray(bytes, 400 << 10));
      MidCycle.runTo(lab, "Init Mark");
      lab.m.set(lab.frame, 1, 0);
      lab.m.allocateArray(bytes, 600 << 10);
      assertThat(lab.pauses())
          .endsWith("Degenerated GC (Mark)", "Degenerated GC (Outside of Cycle)");
      MidCycle.assertNumbered(lab, 0, 0);
    }
  }

  @Test
  void aMutatorStartsAMarkingThatIsDueWhileTheCollectorThreadHasNoCore() {
    try (Lab lab = new Lab("shenandoah", "heap=4m", "concurrent-threads=1")) {
      MutatorThread self = (MutatorThread) lab.m;
      Cycle cycle = self.machine().registered(Cycle.class).get(0);
      AtomicBoolean held = new AtomicBoolean();
      cycle.restWith(
          collector -> {
            held.set(cycle.isIdle());
            collector.awaitSafely(() -> !held.get());
          });
      lab.m.collect(Collect.CONCURRENT);
      while (!held.get()) {
        Thread.onSpinWait();
      }
      lab.events.clear();
      while (lab.pauses().isEmpty()) {
        lab.m.allocateArray(lab.array, 200);
      }
      assertThat(lab.pauses()).containsExactly("Init Mark");
    }
  }

  @Test
  void aFullCollectionFollowsADegeneratedOneThatDidNotHelp() {
    try (Lab lab = MidCycle.open("shenandoah", "live-threshold-percent=0")) {
      lab.m.allocateArray(lab.heap.primitiveArrayType("byte[]", 1), 850 << 10);
      assertThat(lab.pauses())
          .containsExactly("Degenerated GC (Outside of Cycle)", "Full (Allocation Failure)");
      MidCycle.assertNumbered(lab, 0, 0);
    }
  }

  @Test
  void aCycleWithNothingToEvacuateUpdatesNoReferences() {
    try (Lab lab = MidCycle.open("shenandoah", "live-threshold-percent=0")) {
      lab.m.collect(Collect.CONCURRENT);
      assertThat(lab.pauses()).containsExactly("Init Mark", "Final Mark", "Final Roots");
    }
  }

  @Test
  void comparingWithAPhantomsReferentWhileItWaitsForItsFinalizerLosesNothing() {
    try (Lab lab = MidCycle.open("shenandoah")) {
      Mutator m = lab.m;
      Statics refuge = m.newStatics(1);
      Type owner =
          lab.heap.finalizableType(
              "Owner", 1, 0, (own, object) -> own.storeStatic(refuge, 0, own.load(object, 0)));
      m.set(lab.frame, 1, m.allocate(owner));
      m.store(lab.root(1), 0, lab.root(0));
      Type phantom = lab.heap.referenceType("Phantom", Strength.PHANTOM, 0, 0);
      m.set(lab.frame, 1, m.allocateReference(phantom, lab.root(1), null));
      m.set(lab.frame, 0, 0);
      MidCycle.runTo(lab, "Final Mark");
      assertThat(m.refersTo(lab.root(1), 0)).isFalse();
      MidCycle.runTo(lab, "Final Update Refs");
      m.awaitFinalizers();
      m.set(lab.frame, 0, m.loadStatic(refuge, 0));
      MidCycle.assertNumbered(lab, 0, 0);
    }
  }

  @Test
  void evacuatedRegionsComeBackOnlyAfterReferencesAreUpdated() {
    try (Lab lab = MidCycle.open("shenandoah")) {
      MidCycle.runTo(lab, "Final Update Refs");
      assertThat(lab.pauses())
          .containsExactly("Init Mark", "Final Mark", "Init Update Refs", "Final Update Refs");
      List<GcEvent.Pause> pauses = lab.events(GcEvent.Pause.class);
      assertThat(pauses.get(3).usedAfter()).isGreaterThan(pauses.get(1).usedBefore());
      lab.m.collect(Collect.CONCURRENT);
      assertThat(lab.events(GcEvent.Collected.class).get(0).used())
          .isLessThan(pauses.get(3).usedAfter() - (128 << 10));
    }
  }

  @Test
  void aMutatorThatOutrunsTheCollectorThreadIsDelayedAndTheDelayIsReported() {
    try (Lab lab = new Lab("shenandoah", "heap=16m", "verify=off")) {
      lab.rootNodes(0, 200_000);
      for (int i = 0; i < 1000 && !MidCycle.stalls(lab).contains("Pacing"); i++) {
        for (int garbage = 0; garbage < 1000; garbage++) {
          lab.m.allocateArray(lab.array, 1000);
        }
      }
      assertThat(MidCycle.stalls(lab)).contains("Pacing");
    }
  }
}
