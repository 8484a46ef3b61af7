package dev.tricolor.bench.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.bench.internal.cost.CostResult.Cost;
import dev.tricolor.bench.internal.run.HostMachine;
import dev.tricolor.bench.internal.stats.Mean;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.internal.plugin.Plugins;
import dev.tricolor.internal.runtime.Catalog;
import dev.tricolor.object.Slots;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostTest {
  private static final ClassLoader LOADER = CostTest.class.getClassLoader();

  private static Subject subject(NamedBarrier barrier, Map<String, String> settings) {
    return Subject.of(barrier.name(), Optional.empty(), List.of(barrier), settings, LOADER);
  }

  private static Subject subject(String name) {
    return subject(new Catalog(LOADER).barrier(name), Map.of());
  }

  @ParameterizedTest
  @CsvSource({
    "card, serial, 0 0 1",
    "object-set, serial, 0 0 1",
    "store-list, serial, 1 1 1",
    "satb, concurrent, 0 1 1",
    "steele, concurrent, 0 0 1",
    "hybrid, concurrent, 0 1 1"
  })
  void scenariosSteerABarrierOntoItsFastAndSlowPaths(String name, String collector, String slow) {
    Subject subject = subject(name);
    assertThat(subject.collector()).isEqualTo(collector);
    assertThat(subject.scenarios().stream().map(s -> Rehearsal.slowPathsPerStore(subject, s)))
        .isEqualTo(Stream.of(slow.split(" ")).map(Double::valueOf).map(Optional::of).toList());
  }

  @Test
  void scenarioThatTheSettingsRuleOutIsRefusedAndNotTimed() {
    Subject bornOld = subject(subject("card").barriers().get(0), Map.of("large-object-size", "64"));
    assertThatThrownBy(() -> Rehearsal.slowPathsPerStore(bornOld, Scenario.YOUNG))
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
    Subject cheat = subject(NamedBarrier.of(DropsStores.class), Map.of());
    assertThatThrownBy(() -> Rehearsal.slowPathsPerStore(cheat, Scenario.OLD_AGAIN))
        .hasMessageContaining("does not hold what the benchmark stored");
  }

  @Test
  void forkRunsTheFileAndNotTheBuiltInClassOfTheSameName(@TempDir Path scratch) {
    Class<?> builtIn = subject("card").barriers().get(0).type();
    Path source =
        Path.of("../collectors/src/main/java", builtIn.getName().replace('.', '/') + ".java");
    Subject file = subject(new Plugins(List.of()).barrier(source), Map.of("card-size", "128"));
    Map<String, String> words = Shipment.pack(file, List.of(), scratch);
    Subject arrived =
        Shipment.unpack(
            words.get("collector"),
            words.get("plugins"),
            words.get("settings"),
            words.get("barriers"));
    assertThat(arrived.barriers().get(0).type()).isNotEqualTo(builtIn);
    assertThat(arrived.barriers().get(0).type().getName()).isEqualTo(builtIn.getName());
    assertThat(arrived.settings()).isEqualTo(file.settings());
    assertThat(Fork.measure(words, Scenario.ONE_LINE, 10)).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"ONE_LINE, true", "SEPARATE_LINES, false"})
  void twoThreadsWriteDifferentCardsOnTheLinesThatTheScenarioNames(
      Scenario scenario, boolean same) {
    List<CardTable> seen = Spy.SEEN;
    Subject spy = subject(NamedBarrier.of(Spy.class), Map.of());
    try (Staging staging = new Staging(spy.builder(scenario), scenario).populate()) {
      long[] cards =
          Arrays.stream(staging.pair())
              .map(object -> seen.get(seen.size() - 1).cardFor(object + 8))
              .toArray();
      assertThat(cards[0]).isNotEqualTo(cards[1]);
      assertThat(cards[0] / 64 == cards[1] / 64).isEqualTo(same);
    }
  }

  record Spy(CardTable cards) implements Barrier {
    private static final List<CardTable> SEEN = new ArrayList<>();

    Spy {
      SEEN.add(cards);
    }
  }

  @Test
  void tableShowsIntervalsAndWarnsOfABusyMachine() {
    Mean over = Mean.ofDifferences(List.of(3.0, 4.0, 5.0), List.of(2.0, 2.0, 2.0));
    Cost cost =
        new Cost(
            "a|b",
            "serial",
            Scenario.YOUNG,
            Map.of(),
            0.125,
            List.of(),
            new Mean(4, 0.5),
            over,
            over);
    CostResult.Config config = new CostResult.Config(3, 10, false, Map.of());
    assertThat(
            CostTable.of(new CostResult(1, config, 5, HostMachine.current(), 0.9, List.of(cost))))
        .contains("a\\|b", "4.00 +- 0.50 (+2.00, 12.5%)", "+2.00 +- 2.48", "not to be trusted");
  }
}
