package dev.tricolor.bench.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.bench.internal.cost.CostResult.Cost;
import dev.tricolor.bench.internal.experiment.stats.Mean;
import dev.tricolor.bench.internal.run.HostMachine;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.object.Slots;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.process.ShippedSetup;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostTest {
  private static final ClassLoader LOADER = CostTest.class.getClassLoader();

  private static Contender subject(NamedBarrier barrier, Map<String, String> settings) {
    return Contender.of(
        barrier.name(), Optional.empty(), List.of(barrier), settings, new Catalog(LOADER));
  }

  private static Contender subject(String name) {
    return subject(new Catalog(LOADER).barrier(name), Map.of());
  }

  @ParameterizedTest
  @CsvSource({
    "card, serial, 0 0 1",
    "object-set, serial, 0 0 1",
    "store-list, serial, 1 1 1",
    "satb, concurrent, 0 1 1 1",
    "steele, concurrent, 0 0 1 1",
    "hybrid, concurrent, 0 1 1 1"
  })
  void scenariosSteerABarrierOntoItsFastAndSlowPaths(String name, String collector, String slow) {
    Contender subject = subject(name);
    assertThat(subject.setup().collector()).isEqualTo(collector);
    assertThat(slowPaths(subject, name))
        .isEqualTo(Stream.of(slow.split(" ")).map(Double::valueOf).toList());
  }

  @Test
  void aBarrierThatLogsOnceTakesItsSlowPathForBothOfItsJobs() {
    NamedBarrier lxr =
        new Plugins(List.of()).barrier(Path.of("src/test/resources/barriers/Lxr.java"));
    Contender subject = subject(lxr, Map.of());
    assertThat(subject.setup().collector()).isEqualTo("g1");
    assertThat(subject.scenarios())
        .hasToString(
            "[young, old-again, old-first, not-marking, marking-marked, marking-white, marking-first]");
    assertThat(slowPaths(subject, "Lxr")).containsExactly(0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0);
  }

  @Test
  void eachBarrierOfAListHasItsOwnShareOfSlowPaths() {
    assertThat(
            Rehearsal.slowPaths(on("g1", "satb", "region-card").setup(), StoreScenario.OLD_FIRST))
        .isEqualTo(Map.of("satb", 0.0, "region-card", 1.0));
  }

  @Test
  void aCollectorThatTellsNoAgesStillHasItsFirstStoresTimed() {
    assertThat(slowPaths(on("train", "card"), "card")).containsExactly(0.0, 1.0);
  }

  @Test
  void aSlowPathThatNoScenarioTookIsNamed() {
    Contender both = on("g1", "satb", "region-card");
    assertThat(both.blindSpots(List.of(Map.of("satb", 1.0, "region-card", 0.0))))
        .singleElement()
        .asString()
        .contains("No scenario took a slow path of region-card");
    assertThat(subject("none").blindSpots(List.of(Map.of("none", 0.0)))).isEmpty();
    assertThat(on("zgc", "coloured").blindSpots(List.of(Map.of())).toString())
        .contains("leave out the loads of coloured", "not known");
  }

  @Test
  void aScenarioThatDoesNotFitIsLeftOutAndTheOthersRemain() {
    Contender small =
        subject(new Catalog(LOADER).barrier("card"), Map.of("heap", "1m", "young-size", "512k"));
    Rehearsal.Findings findings =
        new Rehearsal(new ShippedSetup(small.setup(), List.of()), small.scenarios()).run();
    assertThat(findings.leftOut()).containsKey(StoreScenario.OLD_FIRST);
    assertThat(findings.slowPaths()).containsKey(StoreScenario.OLD_AGAIN);
  }

  private static Contender on(String collector, String... names) {
    List<NamedBarrier> barriers = Stream.of(names).map(new Catalog(LOADER)::barrier).toList();
    return Contender.of("", Optional.of(collector), barriers, Map.of(), new Catalog(LOADER));
  }

  private static List<Double> slowPaths(Contender subject, String barrier) {
    return subject.scenarios().stream()
        .map(scenario -> Rehearsal.slowPaths(subject.setup(), scenario).get(barrier))
        .toList();
  }

  @Test
  void scenarioThatTheSettingsRuleOutIsRefusedAndNotTimed() {
    Contender bornOld =
        subject(subject("card").setup().barriers().get(0), Map.of("large-object-size", "64"));
    assertThatThrownBy(() -> Rehearsal.slowPaths(bornOld.setup(), StoreScenario.YOUNG))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("scenario young");
  }

  record DropsStores(Slots slots) implements StoreBarrier {
    @Override
    public void store(BarrierContext thread, long holder, long slot, long value) {
      if (slots.endOf(holder) - slots.startOf(holder) > slots.width()) {
        slots.store(slot, value);
      }
    }

    @Override
    public long exchange(BarrierContext thread, long holder, long slot, long value) {
      return slots.exchange(slot, value);
    }

    @Override
    public boolean compareAndSet(
        BarrierContext thread, long holder, long slot, long expected, long value) {
      return slots.compareAndSet(slot, expected, value);
    }
  }

  @Test
  void storesThatDoNotHappenAreNoticed() {
    Contender cheat = subject(NamedBarrier.of(DropsStores.class), Map.of());
    assertThatThrownBy(() -> Rehearsal.slowPaths(cheat.setup(), StoreScenario.OLD_AGAIN))
        .hasMessageContaining("does not hold what the benchmark stored");
  }

  @Test
  void forkRunsTheFileAndNotTheBuiltInClassOfTheSameName() {
    Class<?> builtIn = subject("card").setup().barriers().get(0).type();
    Path source =
        Path.of("../collectors/src/main/java", builtIn.getName().replace('.', '/') + ".java");
    Contender file = subject(new Plugins(List.of()).barrier(source), Map.of("card-size", "128"));
    Setup arrived = new ShippedSetup(file.setup(), List.of()).unpack();
    assertThat(arrived.barriers().get(0).type()).isNotEqualTo(builtIn);
    assertThat(arrived.barriers().get(0).type().getName()).isEqualTo(builtIn.getName());
    assertThat(arrived.settings()).isEqualTo(file.setup().settings());
    Timing timing =
        new CostJvms(List.of(), Duration.ofMinutes(2)).measure(file, StoreScenario.ONE_LINE, 2, 10);
    assertThat(timing.nanos()).isPositive();
    assertThat(timing.compiled()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "ONE_LINE, 2, 1",
    "SEPARATE_LINES, 2, 2",
    "ONE_LINE, 32, 1",
    "SEPARATE_LINES, 32, 32"
  })
  void threadsWriteDifferentCardsOnTheLinesThatTheScenarioNames(
      StoreScenario scenario, int threads, int lines) {
    List<CardTable> seen = Spy.SEEN;
    Contender spy = subject(NamedBarrier.of(Spy.class), Map.of());
    try (Staging staging = new Staging(spy.setup(), scenario).populate()) {
      long[] cards =
          Arrays.stream(staging.neighbours(threads))
              .map(object -> seen.get(seen.size() - 1).cardFor(object + 8))
              .toArray();
      assertThat(cards).hasSize(threads).doesNotHaveDuplicates();
      assertThat(Arrays.stream(cards).map(card -> card / 64).distinct()).hasSize(lines);
    }
  }

  record Spy(CardTable cards) implements Barrier {
    private static final List<CardTable> SEEN = new ArrayList<>();

    Spy {
      SEEN.add(cards);
    }
  }

  @Test
  void aFigureIsUnsettledForEachThingThatCanSpoilIt() {
    Timing good = new Timing(2.0, 100, true, List.of());
    assertThat(Doubt.about(List.of(good, new Timing(2.1, 100, true, List.of())), 0.1)).isEmpty();
    assertThat(Doubt.about(List.of(good, new Timing(1074, 100, true, List.of())), 0))
        .containsExactly(Doubt.WIDE_INTERVAL);
    assertThat(Doubt.about(List.of(good, new Timing(2.0, 100, false, List.of())), 0))
        .containsExactly(Doubt.NOT_COMPILED);
    assertThat(Doubt.about(List.of(good, new Timing(2.0, 3, true, List.of())), 0))
        .containsExactly(Doubt.FEW_BATCHES);
    assertThat(Doubt.about(List.of(good, good), 0.9)).containsExactly(Doubt.BUSY_MACHINE);
  }

  @Test
  void theLoopCountsAsCompiledOnlyIfItsNewestLiveCodeIsOptimised() {
    String pass = Batch.class.getName() + ".pass()V [0x1, 0x2 - 0x3]\n";
    assertThat(TimedLoop.optimisedCode("7 3 0 " + pass + "12 4 0 " + pass)).hasValue(12);
    assertThat(TimedLoop.optimisedCode("12 4 0 " + pass + "20 4 0 " + pass)).hasValue(12);
    assertThat(TimedLoop.optimisedCode("7 4 0 " + pass + "12 3 0 " + pass)).isEmpty();
    assertThat(TimedLoop.optimisedCode("12 4 2 " + pass + "13 4 0 Other.pass()V")).isEmpty();
  }

  @Test
  void tableGivesEveryIntervalAndMarksWhatIsUnsettled() {
    Mean over = Mean.ofDifferences(List.of(3.0, 4.0, 5.0), List.of(2.0, 2.0, 2.0));
    Cost cost =
        new Cost(
            "a|b",
            "serial",
            StoreScenario.YOUNG,
            Map.of(),
            0.125,
            Map.of("a|b", Optional.of(0.125)),
            List.of(),
            new Mean(548.98, 6670.96),
            over,
            over,
            true,
            List.of(Doubt.WIDE_INTERVAL));
    CostResult.Config config = new CostResult.Config(3, 10, false, Map.of());
    CostResult result =
        new CostResult(1, config, 5, HostMachine.current(), 0.9, List.of("Mind."), List.of(cost));
    assertThat(CostTable.of(result))
        .contains("a\\|b", "548.98 +- 6670.96 (+2.00 +- 2.48, 12.5%) unsettled")
        .contains("| +2.00 +- 2.48 unsettled", "raise --rounds", "Mind.", "not to be trusted");
  }
}
