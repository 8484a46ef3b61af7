package dev.tricolor.stress.internal.explorer.zoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Threads;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.check.Checker;
import dev.tricolor.stress.internal.explorer.check.Verdict;
import dev.tricolor.stress.internal.explorer.check.VerdictText;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.model.MemoryModel;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The faults that only a collector can have. The whole zoo takes too long for a test. */
@SuppressWarnings("NullAway.Init")
class CollectorFaultsTest {
  private static final Bounds BOUNDS = Bounds.DEFAULT.under(MemoryModel.SC).limitedTo(5000);

  @Grafts.Onto("dev.tricolor.collectors.internal.sweeping.concurrent.ConcurrentMarkSweep")
  abstract static class CollectsNothing {
    void collectAll() {}
  }

  @Grafts.Onto("dev.tricolor.gc.trace.Termination")
  abstract static class WaitsForEver {
    Threads threads;

    boolean offer() {
      threads.await(() -> false);
      return true;
    }
  }

  @Grafts.Onto("dev.tricolor.gc.trace.Termination")
  abstract static class OutOfDate {
    abstract void renamedSince();
  }

  /** The clearing of a weak handle gives up when a load has just healed its colour. */
  @Grafts.Onto("dev.tricolor.gc.trace.ReferenceProcessor")
  abstract static class ClearsOnce {
    ObjectModel objects;

    abstract boolean isDead(long coloured);

    void clearHandle(long slot) {
      long seen = objects.loadColoured(slot);
      if (isDead(seen)) {
        objects.compareAndSet(slot, seen, 0);
      }
    }
  }

  @Test
  void aWeakHandleIsClearedEvenIfALoadHealsItsColourMeanwhile() {
    Optional<Scenario> loading =
        Optional.of(
            ScenarioReader.read(
                "loading",
                "record X 0 old\nweak-handle H old\nlink H.0 X\nmutator\nload H.0\ncycles concurrent"));
    Setup sound = Specimen.setup("generational-zgc").with("concurrent-threads", "1");
    Verdict faulty = Checker.check(Grafts.onto(sound, ClearsOnce.class), BOUNDS, loading);
    assertThat(VerdictText.of(faulty)).startsWith("Lost object");
    assertThat(Checker.check(sound, BOUNDS.limitedTo(2 * faulty.executions()), loading).found())
        .isEmpty();
  }

  @Test
  void garbageMayNotOutliveTwoFullCollections() {
    assertThat(story(Grafts.onto(Specimen.setup("concurrent"), CollectsNothing.class)))
        .startsWith("Uncollected garbage");
  }

  @Test
  void aDeadlockNamesWhoWaits() {
    assertThat(story(Grafts.onto(Specimen.setup("serial"), WaitsForEver.class)))
        .startsWith("Deadlock")
        .contains("collector waits for ever");
  }

  @Test
  void racingWorkersMakeTwoCopies() {
    String shared = "record X 0\nmutator X\nmutator X\ncycles young";
    Setup faulty = Zoo.named("header-read-twice").faulty().with("gc-threads", "2");

    assertThat(
            VerdictText.of(
                Checker.check(faulty, BOUNDS, Optional.of(ScenarioReader.read("shared", shared)))))
        .startsWith("Two copies of X under SC");
  }

  @Test
  void everyGraftOfTheZooFitsItsTarget() {
    for (Specimen specimen : Zoo.ALL) {
      assertThatCode(() -> Checker.check(specimen.faulty(), BOUNDS.limitedTo(1), Optional.empty()))
          .as(specimen.name())
          .doesNotThrowAnyException();
    }
  }

  @Test
  void aGraftThatNoLongerFitsIsRefused() {
    assertThatThrownBy(() -> story(Grafts.onto(Specimen.setup("serial"), OutOfDate.class)))
        .isInstanceOf(LinkageError.class)
        .hasMessageContaining("renamedSince");
  }

  @Test
  void aVisitIsAsListedOnlyIfTheFaultShowsAndItsTwinIsClean() {
    Specimen known = Zoo.named("card-cleared-on-null");
    Setup fixed = known.twins().get(0);
    Tour tour = new Tour(Bounds.DEFAULT.limitedTo(400), 1);

    assertThat(tour.visit(known).asListed()).isTrue();
    assertThat(tour.visit(Specimen.of("mislabelled", MemoryModel.TSO, known.faulty())).asListed())
        .isFalse();
    assertThat(tour.visit(Specimen.of("sound", MemoryModel.SC, fixed)).asListed()).isFalse();
    assertThat(
            tour.visit(Specimen.of("unfixed", MemoryModel.SC, known.faulty(), known.faulty()))
                .asListed())
        .isFalse();
  }

  private static String story(Setup variant) {
    return VerdictText.of(Checker.check(variant, BOUNDS, Optional.empty()));
  }
}
