package dev.tricolor.runtime.internal.barrier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Slots;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountersTest {
  private static HeapBuilder counting(String barrier) {
    return Heap.builder().barrier(barrier).set("heap", "1m").set("barrier-counters", "on");
  }

  /** Stores a young object into each of 256 old slots twice, and collects. */
  private static Map<String, Long> counts(HeapBuilder builder) {
    try (Heap heap = builder.open();
        Mutator mutator = heap.attach()) {
      long frame = mutator.enter(1);
      mutator.set(frame, 0, mutator.allocateArray(heap.referenceArrayType("array"), 256));
      mutator.collect(Collect.FULL);
      long young = mutator.allocate(heap.recordType("leaf", 0, 0));
      for (int i = 0; i < 512; i++) {
        mutator.storeElement(mutator.get(frame, 0), i % 256, young);
      }
      mutator.collect(Collect.YOUNG);
      return heap.barrierCounts();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "card, card, 3, 3",
    "cond-card, condCard, 3, 3",
    "bit-card, bitCard, 3, 3",
    "object-set, objectSet, 1, 1",
    "field-log, fieldLog, 256, 256",
    "store-list, storeList, 512, 512",
    "scan-old, scanOld, 0, 2"
  })
  void barrierThatKnowsNothingOfCountersIsCounted(
      String barrier, String prefix, long slow, long remembered) {
    assertThat(counts(counting(barrier).set("verify", "on")))
        .isEqualTo(
            Map.of(
                prefix + "Executions",
                512L,
                prefix + "FastPaths",
                512 - slow,
                prefix + "SlowPaths",
                slow,
                prefix + "Remembered",
                remembered));
  }

  @Test
  void barrierThatTakesCountersSaysItselfWhatIsSlow() {
    assertThat(counts(counting("store-buffer").set("log-buffer-entries", "64")))
        .containsEntry("storeBufferSlowPaths", 8L)
        .containsEntry("storeBufferRemembered", 256L);
  }

  @Test
  void barriersOfOneListAreCountedApart() {
    assertThat(counts(counting("card").barrier("object-set")))
        .containsEntry("cardSlowPaths", 3L)
        .containsEntry("objectSetSlowPaths", 1L);
  }

  record Healing(Slots slots) implements LoadBarrier {
    @Override
    public long loaded(BarrierContext thread, long holder, long slot, long coloured) {
      return coloured;
    }
  }

  @Test
  void pathsThatCannotBeToldApartAreNotReported() {
    assertThat(counts(counting("card").barrier(NamedBarrier.of(Healing.class))))
        .containsKey("healingExecutions")
        .doesNotContainKeys("healingFastPaths", "healingSlowPaths");
  }

  @Test
  void nothingIsCountedUnlessAskedFor() {
    assertThat(counts(Heap.builder().set("heap", "1m"))).isEmpty();
  }
}
