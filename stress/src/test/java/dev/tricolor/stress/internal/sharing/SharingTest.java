package dev.tricolor.stress.internal.sharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.barrier.KernelNeeds;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.stress.internal.rig.Rig;
import dev.tricolor.stress.internal.sharing.SharingResult.HotLine;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected counts are worked out from each barrier's code. */
class SharingTest {
  private static final Catalog CATALOG = new Catalog(SharingTest.class.getClassLoader());

  /** Reads a shared byte in every store, and writes it in core 1's. */
  public record OneWriter(Memory memory, CardTable cards, Generations generations)
      implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      long card = cards.cardFor(generations.oldStart());
      if (memory.loadByte(card) != 99 && thread.id() == 1) {
        memory.storeByte(card, CardTable.DIRTY);
      }
    }
  }

  public record AtomicCard(Memory memory, CardTable cards) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.compareAndSetByte(cards.cardFor(slot), CardTable.CLEAN, CardTable.DIRTY);
    }
  }

  public record Wild(Memory memory) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeLong(slot << 30, 1);
    }
  }

  /** Acts only where an old object is made to point to another, which no core does. */
  public record OldToOld(Memory memory, CardTable cards, Generations generations)
      implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      if (!generations.isYoung(holder) && !generations.isYoung(value)) {
        memory.storeByte(cards.cardFor(slot), CardTable.DIRTY);
      }
    }
  }

  public record Greedy(Thread thread) implements Barrier {}

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 2", "8, 8", "64, 64", "65, 64", "66, 66", "512, 512"})
  void aCardMarkInvalidatesTheLastWriterUnlessItHasItsLineAlone(int cores, int perRound) {
    SharingResult result = count(CATALOG.barrier("card"), cores, 512);
    assertThat(result.invalidationsPerStore()).isEqualTo((double) perRound / cores);
  }

  @Test
  void hotLinesAreNamedByTheirCards() {
    // The statics take card 0, so the street begins with the next line.
    assertThat(count(CATALOG.barrier("card"), 67, 512).hottestLines())
        .containsExactly(
            new HotLine("cards 64–127", 64 * Sharing.ROUNDS, 64),
            new HotLine("cards 128–191", 3 * Sharing.ROUNDS, 3));
  }

  @Test
  void objectsALineOfCardsApartShareNothing() {
    assertThat(count(CATALOG.barrier("card"), 8, 32 << 10).invalidationsPerStore()).isZero();
    assertThat(count(CATALOG.barrier("card"), 8, 16 << 10).invalidationsPerStore()).isOne();
  }

  @Test
  void aConditionalMarkOfDirtyCardsInvalidatesNothing() {
    SharingResult result = count(CATALOG.barrier("cond-card"), 64, 512);
    assertThat(result.invalidationsPerStore()).isZero();
    assertThat(result.hottestLines()).isEmpty();
  }

  @Test
  void aConditionalMarkPaysOnceForEachCardJustAfterACollection() {
    SharingResult result = count(CATALOG.barrier("cond-card"), 64, 512);
    SharingResult.Phase first = result.worstFirstStores();
    assertThat(first.name()).isEqualTo("just after a collection");
    assertThat(first.invalidations()).as("each core but the first takes the line").isEqualTo(63);
    assertThat(first.slowPathsPerStore()).containsEntry("cond-card", 1.0 / Street.SLOTS);
    assertThat(result.cautions()).singleElement().asString().contains("only at first stores");
  }

  @ParameterizedTest
  @CsvSource({"dijkstra", "satb"})
  void aBarrierThatActsOnlyDuringMarkingIsSeenToAct(String barrier) {
    assertThat(count(CATALOG.barrier(barrier), 4, 512).phases())
        .filteredOn(phase -> phase.slowPathsPerStore().getOrDefault(barrier, 0.0) > 0)
        .isNotEmpty()
        .allMatch(phase -> phase.name().startsWith("marking"));
  }

  @Test
  void aZeroSaysSoIfTheSlowPathNeverRanOrCannotBeSeen() {
    assertThat(count(NamedBarrier.of(OldToOld.class), 4, 512).cautions())
        .singleElement()
        .asString()
        .contains("OldToOld", "never ran");
    assertThat(count(CATALOG.barrier("coloured"), 4, 512).cautions())
        .singleElement()
        .asString()
        .contains("not known", "no loads");
  }

  @Test
  void oneWriterInvalidatesEveryReader() {
    SharingResult.Phase phase = count(NamedBarrier.of(OneWriter.class), 16, 512).phases().get(0);
    assertThat(phase.invalidations()).isEqualTo(15L * Sharing.ROUNDS);
    assertThat(phase.missesPerStore()).isEqualTo(15.0 / 16);
    assertThat(phase.hottestLines()).extracting(HotLine::writers).containsExactly(1);
  }

  @Test
  void aFailingCompareAndSetTakesTheLineAndIsAFence() {
    SharingResult.Phase phase = count(NamedBarrier.of(AtomicCard.class), 4, 512).phases().get(0);
    assertThat(phase.invalidationsPerStore()).isOne();
    assertThat(phase.fencesPerStore()).isOne();
  }

  @Test
  void aMarkingBarrierGetsAMarkerAndIsCountedInItsWorstPhase() {
    SharingResult result = count(CATALOG.barrier("steele"), 8, 512);
    assertThat(result.config().collector()).isEqualTo("concurrent");
    assertThat(result.phases())
        .extracting(phase -> phase.fencesPerStore() >= 1)
        .containsExactly(false, true, true, false, true, true);
    assertThat(result.invalidationsPerStore())
        .isEqualTo(
            result.phases().stream()
                .filter(phase -> !phase.firstStores())
                .mapToDouble(SharingResult.Phase::invalidationsPerStore)
                .max()
                .orElseThrow());
  }

  static List<NamedBarrier> builtIns() {
    return CATALOG.barriers();
  }

  @ParameterizedTest
  @MethodSource("builtIns")
  void everyBuiltInBarrierFindsACollectorAndCountsTheSameTwice(NamedBarrier barrier) {
    assumeTrue(KernelNeeds.areMet(List.of(barrier)));
    assertThat(count(barrier, 3, 512)).as(barrier.name()).isEqualTo(count(barrier, 3, 512));
  }

  @Test
  void aWildStoreIsAFaultAndNoCrash() {
    assertThatThrownBy(() -> count(NamedBarrier.of(Wild.class), 2, 512))
        .isInstanceOf(HeapFault.class);
  }

  @Test
  void aPartThatNoCollectorOffersIsNamed() {
    assertThatThrownBy(() -> count(NamedBarrier.of(Greedy.class), 2, 512))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("no collector accepts Greedy", "needs Thread");
  }

  private static SharingResult count(NamedBarrier barrier, int cores, int spacing) {
    Sharing sharing = new Sharing(cores, spacing);
    return sharing.count(
        Rig.choose(CATALOG, Optional.empty(), List.of(barrier), Map.of(), sharing.defaults()));
  }
}
