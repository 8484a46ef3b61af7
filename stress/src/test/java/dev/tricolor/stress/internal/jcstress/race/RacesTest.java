package dev.tricolor.stress.internal.jcstress.race;

import static org.assertj.core.api.Assertions.assertThat;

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
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.zoo.Zoo;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Nothing here needs a race to show: faults are found in a fixed order of the two actions. */
class RacesTest {
  private static final Catalog CATALOG = new Catalog(RacesTest.class.getClassLoader());
  private static final int ROUNDS = 24;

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
          Rig.choose(CATALOG, Optional.empty(), List.of(barrier), Map.of(), Races.defaults()));
    } catch (BadInputException refused) {
      return Stream.empty();
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("soundSubjects")
  void everyRaceThatAppliesRunsCleanOnASoundSubject(Setup setup) {
    for (RaceKind kind : Races.ALL.stream().filter(each -> each.appliesTo(setup)).toList()) {
      try (Rounds rounds = new Rounds(kind, setup.with("verify", "on"))) {
        for (int i = 0; i < ROUNDS / 2; i++) {
          rounds.prepare();
          CompletableFuture<Void> other = CompletableFuture.runAsync(() -> rounds.act(0));
          rounds.act(1);
          other.join();
          assertThat(rounds.judge().toString())
              .as("%s: %s", setup.title(), kind.name())
              .doesNotStartWith("fault")
              .doesNotContain("could not run");
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "epsilon, none, ''",
    "serial, none, neighbours",
    "serial, card, neighbours dirty-card",
    "parallel, card, neighbours forwarding mark-bits deque dirty-card",
    "concurrent, satb, insertion deletion mark-bits deque",
    "g1, region-card, insertion deletion refinement neighbours forwarding mark-bits deque dirty-card",
    "zgc, coloured, insertion deletion relocation relocation-failure mark-bits deque",
    "cms, card, insertion deletion preclean neighbours forwarding mark-bits deque dirty-card"
  })
  void theCollectorAndItsBarriersChooseTheRaces(String collector, String barrier, String names) {
    Setup setup = setup(collector, barrier);
    assertThat(
            Races.ALL.stream()
                .filter(kind -> kind.appliesTo(setup))
                .map(RaceKind::name)
                .collect(Collectors.joining(" ")))
        .isEqualTo(names);
  }

  @Test
  void aMutatorThatKeepsAnOriginalWithoutSayingSoLosesItsWrite() {
    Setup faulty = Zoo.named("evacuation-failure-write").faulty();
    assertThat(inOrder("relocation-failure", setup("shenandoah", faulty.barriers()), false))
        .anyMatch(Sighting::isFault);
  }

  record NeedsBoth(Generations generations, Marking marking) implements Barrier {}

  @Test
  void aBarrierThatNeedsGenerationsAndMarkingFindsTheCollectorThatOffersBoth() {
    assertThat(withAnyCollector(NamedBarrier.of(NeedsBoth.class)).map(Setup::collector))
        .containsExactly("gencon");
  }

  @Test
  void withoutAPrecleanerThereIsNoRaceAgainstOne() {
    assertThat(Races.named("preclean").appliesTo(setup("g1", List.of()))).isFalse();
    assertThat(Races.named("preclean").appliesTo(setup("cms", "card").with("preclean", "off")))
        .isFalse();
  }

  @Test
  void withoutABarrierEachWayOfHidingLosesAnObject() {
    assertThat(inOrder("insertion", setup("concurrent", "none"), true)).contains(HeapRace.LOST);
    assertThat(inOrder("deletion", setup("concurrent", "none"), false)).contains(HeapRace.LOST);
    assertThat(inOrder("neighbours", setup("serial", "none"), true)).contains(HeapRace.LOST);
  }

  @Test
  void aBarrierIsJudgedUnderTheProtocolThatItRunsWith() {
    Setup setup = setup("concurrent", List.of(NamedBarrier.of(InsertionWithoutRescan.class)));
    assertThat(inOrder("deletion", setup, false)).contains(HeapRace.LOST);
    assertThat(inOrder("deletion", setup.with("roots", "rescan"), false))
        .containsOnly(HeapRace.KEPT);
  }

  @Test
  void atomicWritesAreRacedToo() {
    Setup setup = setup("concurrent", List.of(NamedBarrier.of(AtomicsUnlogged.class)));
    assertThat(inOrder("deletion", setup, false)).contains(HeapRace.LOST);
  }

  @Test
  void aCardThatIsNotDirtiedAgainAfterPrecleaningLosesAnObject() {
    Setup setup = setup("cms", List.of(NamedBarrier.of(OnlyCleanCards.class)));
    assertThat(inOrder("preclean", setup, true)).contains(HeapRace.LOST);
  }

  @Test
  void aCardThatIsNotLoggedAgainAfterRefinementLosesAnObject() {
    NamedBarrier satb = CATALOG.barrier("satb");
    Setup faulty = setup("g1", List.of(satb, NamedBarrier.of(NeverCleaned.class)));
    Setup swapped = setup("g1", List.of(satb, CATALOG.barrier("swapped-cards")));
    assertThat(inOrder("refinement", faulty, true)).contains(HeapRace.LOST);
    assertThat(inOrder("refinement", swapped, true)).containsOnly(HeapRace.KEPT);
  }

  @Test
  void onlyAConditionalMarkLeavesDirtyCardsAlone() {
    assertThat(inOrder("dirty-card", setup("cms", "cond-card"), true))
        .extracting(Sighting::kind)
        .containsOnly(Sighting.Kind.OK);
    assertThat(inOrder("dirty-card", setup("cms", "card"), true))
        .extracting(Sighting::kind)
        .containsOnly(Sighting.Kind.NOTE);
  }

  @Test
  void actionsThatRunOneAfterTheOtherDoNotCountAsRaced() {
    try (Rounds rounds = new Rounds(Races.named("deque"), setup("parallel", "card"))) {
      rounds.prepare();
      rounds.act(0);
      rounds.act(1);
      assertThat(rounds.judge().kind()).isEqualTo(Sighting.Kind.IDLE);
    }
  }

  @Test
  void aHeapThatIsTooSmallIsNoFault() {
    try (Rounds rounds =
        new Rounds(Races.named("insertion"), setup("concurrent", "satb").with("heap", "8k"))) {
      rounds.prepare();
      rounds.act(0);
      rounds.act(1);
      assertThat(rounds.judge().toString()).startsWith("idle: the round could not run");
    }
  }

  /** The sightings up to the first fault. */
  private static List<Sighting> inOrder(String name, Setup setup, boolean firstLeads) {
    SplittableRandom random = new SplittableRandom(1);
    List<Sighting> seen = new ArrayList<>();
    try (Race race = Races.named(name).factory().apply(setup.unspecialized())) {
      while (seen.size() < ROUNDS && seen.stream().noneMatch(Sighting::isFault)) {
        race.prepare(random);
        if (firstLeads) {
          race.first();
          race.second();
        } else {
          race.second();
          race.first();
        }
        seen.add(race.judge());
      }
    }
    return seen;
  }

  private static Setup setup(String collector, String barrier) {
    return setup(collector, List.of(CATALOG.barrier(barrier)));
  }

  private static Setup setup(String collector, List<NamedBarrier> barriers) {
    return Rig.choose(CATALOG, Optional.of(collector), barriers, Map.of(), Races.defaults());
  }
}
