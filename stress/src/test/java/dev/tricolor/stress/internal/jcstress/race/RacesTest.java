package dev.tricolor.stress.internal.jcstress.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Refinement;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;
import dev.tricolor.runtime.internal.barrier.KernelNeeds;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.fixture.Samples;
import dev.tricolor.stress.internal.explorer.zoo.Zoo;
import dev.tricolor.stress.internal.jcstress.subject.Subject;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.runners.TestList;

/** Each fault here shows unless the actors meet within nanoseconds, so none needs a real race. */
class RacesTest {
  private static final Catalog CATALOG = new Catalog(RacesTest.class.getClassLoader());
  private static final int SAMPLES = 400;

  /** Shades what is stored, but does not ask for the roots to be scanned again. */
  public record InsertionWithoutRescan(Marking marking) implements Barrier {
    @Override
    public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      marking.shade(thread, value);
    }
  }

  public record AtomicsUnlogged(Slots slots, Marking marking) implements Barrier {
    @Override
    public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      marking.shade(thread, slots.load(slot));
    }

    @Override
    public void beforeAtomic(BarrierContext thread, long holder, long slot, long value) {}
  }

  /** Takes a precleaned card for a dirty one. */
  public record OnlyCleanCards(Memory memory, CardTable cards) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      if (memory.loadByte(cards.cardFor(slot)) == CardTable.CLEAN) {
        memory.storeByte(cards.cardFor(slot), CardTable.DIRTY);
      }
    }
  }

  /** Cleans nothing, so a card that has been refined is never logged again. */
  public record NeverCleaned(Memory memory, CardTable cards, AddressLog log)
      implements RefiningBarrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      if (memory.compareAndSetByte(cards.cardFor(slot), CardTable.CLEAN, CardTable.DIRTY)) {
        log.add(thread, slot);
      }
    }

    @Override
    public void refine(Refinement refinement) {
      drain(refinement);
    }

    @Override
    public void drain(Remembered remembered) {
      log.drain(remembered::object);
    }
  }

  /** Every collector as it comes, and every barrier that one of the plain collectors can use. */
  static Stream<Setup> soundSubjects() {
    Stream<Setup> barriers =
        CATALOG.barriers().stream()
            .filter(barrier -> !barrier.name().equals("none"))
            .flatMap(RacesTest::withAnyCollector)
            .filter(setup -> List.of("serial", "concurrent").contains(setup.collector()));
    return Stream.concat(
        CATALOG.collectors().stream().map(design -> setup(design.name(), List.of())),
        Stream.concat(barriers, Stream.of(setup("cms", "cond-card"))));
  }

  /** Empty for a barrier that needs a setting or a second barrier. */
  private static Stream<Setup> withAnyCollector(NamedBarrier barrier) {
    try {
      return Stream.of(
          Rig.choose(CATALOG, Optional.empty(), List.of(barrier), Map.of(), Subject.DEFAULTS));
    } catch (BadInputException refused) {
      return Stream.empty();
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("soundSubjects")
  void everyRaceThatAppliesRunsCleanOnASoundSubject(Setup setup) {
    assumeTrue(KernelNeeds.areMet(setup.barriers()));
    for (Race race : racesFor(setup)) {
      assertThat(forbidden(race, setup.with("verify", "on"), race.isWhole() ? 2 : 12))
          .as("%s: %s", setup.title(), race.name())
          .isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "no-barrier, insertion",
    "no-barrier, deletion",
    "no-barrier, one-slot",
    "snapshot-allocate-white, allocation",
    "weak-load-unlogged, weak-load",
    "copy-unlogged, array-copy",
    "exchange-unlogged, deletion",
    "stale-marking-flag, insertion",
    "card-cleared-on-null, neighbours",
    "no-mod-union, young-pause"
  })
  void aKnownFaultHasAForbiddenOutcome(String fault, String race) {
    assertThat(
            forbidden(race, Rig.withoutThreads(Zoo.named(fault).faulty().with(Subject.DEFAULTS))))
        .isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "epsilon, none, '', neighbours insertion",
    "serial, none, neighbours safe-region, dirty-card forwarding insertion",
    "parallel, card, forwarding mark-bits deque dirty-card, insertion preclean",
    "concurrent, satb, insertion one-slot allocation sweep, neighbours relocation preclean",
    "g1, region-card, refinement young-pause scanned-slot, preclean relocation",
    "zgc, coloured, relocation relocation-failure locking hashing crowd, neighbours refinement",
    "cms, card, preclean shared-card sweep young-pause, refinement relocation"
  })
  void theCollectorAndItsBarriersChooseTheRaces(
      String collector, String barrier, String some, String none) {
    assertThat(racesFor(setup(collector, barrier)).stream().map(Race::name))
        .containsAll(some.isEmpty() ? List.of() : List.of(some.split(" ")))
        .doesNotContain(none.split(" "));
  }

  @Test
  void everyAnnotatedClassIsARaceWithAsManyMutatorsAsActors() {
    assertThat(Races.ALL.stream().map(race -> race.test().getName()))
        .containsExactlyInAnyOrderElementsOf(TestList.tests());
    assertThat(Races.ALL)
        .allMatch(
            race -> TestList.getInfo(race.test().getName()).threads() == race.fixture().actors());
  }

  record NeedsBoth(Generations generations, Marking marking) implements Barrier {}

  @Test
  void aBarrierThatNeedsGenerationsAndMarkingFindsTheCollectorThatOffersBoth() {
    assertThat(withAnyCollector(NamedBarrier.of(NeedsBoth.class)).map(Setup::collector))
        .containsExactly("gencon");
  }

  @Test
  void withoutAPrecleanerThereIsNoRaceAgainstOne() {
    assertThat(racesFor(setup("cms", "card").with("preclean", "off")))
        .doesNotContain(Races.named("preclean"));
  }

  @Test
  void aBarrierIsJudgedUnderTheProtocolThatItRunsWith() {
    Setup setup = setup("concurrent", List.of(NamedBarrier.of(InsertionWithoutRescan.class)));
    assertThat(forbidden("deletion", setup)).isNotEmpty();
    assertThat(forbidden("deletion", setup.with("roots", "rescan"))).isEmpty();
  }

  @Test
  void atomicWritesAreRacedToo() {
    Setup setup = setup("concurrent", List.of(NamedBarrier.of(AtomicsUnlogged.class)));
    assertThat(forbidden("deletion", setup)).isNotEmpty();
  }

  @Test
  void aCardThatIsNotDirtiedAgainAfterPrecleaningLosesAnObject() {
    Setup setup = setup("cms", List.of(NamedBarrier.of(OnlyCleanCards.class)));
    assertThat(forbidden("preclean", setup)).isNotEmpty().allMatch(each -> each.endsWith("lost"));
  }

  @Test
  void aCardThatIsNotLoggedAgainAfterRefinementLosesAnObject() {
    NamedBarrier satb = CATALOG.barrier("satb");
    Setup faulty = setup("g1", List.of(satb, NamedBarrier.of(NeverCleaned.class)));
    Setup swapped = setup("g1", List.of(satb, CATALOG.barrier("swapped-cards")));
    assertThat(forbidden("refinement", faulty)).isNotEmpty();
    assertThat(forbidden("refinement", swapped)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"cond-card, 2, 0", "card, 2, 2", "card, 4, 4", "card, 8, 8"})
  void onlyAConditionalMarkLeavesDirtyCardsAlone(String barrier, int actors, int writes) {
    Class<?> test = Races.ofDirtyCards(actors).orElseThrow().test();
    assertThat(Samples.of(setup("cms", barrier), 20, test))
        .allMatch(outcome -> outcome.endsWith(", " + writes + " writes"));
  }

  private static List<Race> racesFor(Setup setup) {
    Machine surveyed = Subject.survey(setup);
    return Races.ALL.stream()
        .filter(race -> race.fixture().obstacleIn(surveyed).isEmpty())
        .toList();
  }

  private static List<String> forbidden(String name, Setup setup) {
    return forbidden(Races.named(name), setup, SAMPLES);
  }

  /** The outcomes that the test's annotations do not accept. */
  private static List<String> forbidden(Race race, Setup setup, int samples) {
    TestInfo test = TestList.getInfo(race.test().getName());
    return Samples.of(setup, samples, race.test()).stream()
        .filter(
            outcome ->
                test.cases().stream()
                    .noneMatch(each -> each.matches(outcome) && each.expect() != Expect.FORBIDDEN))
        .toList();
  }

  private static Setup setup(String collector, String barrier) {
    return setup(collector, List.of(CATALOG.barrier(barrier)));
  }

  private static Setup setup(String collector, List<NamedBarrier> barriers) {
    return Rig.choose(CATALOG, Optional.of(collector), barriers, Map.of(), Subject.DEFAULTS);
  }
}
