package dev.tricolor.collectors.internal.barriers.remembering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.collectors.internal.barriers.BuiltInBarriers;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.barrier.KernelNeeds;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RememberingBarriersTest {
  private static OldArray oldArray(String barrier) {
    return new OldArray(barrier, Map.of());
  }

  static Stream<Named<NamedBarrier>> all() {
    return new BuiltInBarriers()
        .barriers().stream()
            .filter(each -> each.type().getPackage().equals(Card.class.getPackage()))
            .filter(each -> !RefiningBarrier.class.isAssignableFrom(each.type()))
            .map(each -> Named.of(each.name(), each));
  }

  /** Element 200 is at offset 816, and 2000 at 8016. */
  @ParameterizedTest
  @CsvSource({
    "bit-card, slots 512-1024; slots 7680-8192",
    "card-list, slots 512-1024; slots 7680-8192",
    "header-card, objects 0-512",
    "page-mark, slots 0-4096; slots 4096-8192",
    "word-mark, slot 816; slot 8016",
    "object-set, object 0",
    "store-list, slot 816; slot 8016; slot 816",
    "boundary, slot 816; slot 8016; slot 816",
    "store-buffer, slot 816; slot 8016",
    "field-log, slot 816; slot 8016"
  })
  void eachRemembersThreeStoresAtItsOwnGrainAndThenForgets(String barrier, String places) {
    try (OldArray heap = oldArray(barrier).storeYoung(200, 2000, 200)) {
      assertThat(String.join("; ", heap.drain())).isEqualTo(places);
      assertThat(heap.drain()).isEmpty();
      assertThat(heap.storeYoung(200).drain()).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "object-set,0",
    "boundary,0",
    "store-buffer,0",
    "field-log,1",
    "word-mark,1",
    "store-list,2"
  })
  void onlySomeFilterOutOldValuesAndYoungHolders(String barrier, int places) {
    try (OldArray heap = oldArray(barrier)) {
      heap.mutator.storeElement(heap.array(), 0, heap.array());
      heap.mutator.store(heap.young(), 0, heap.young());
      assertThat(heap.drain()).hasSize(places);
    }
  }

  @ParameterizedTest
  @CsvSource({"card-list, slot 816", "bit-card, slots 512-1024"})
  void onlyTheHybridSparesACardItsSecondScan(String barrier, String place) {
    try (OldArray heap = oldArray(barrier).storeYoung(200)) {
      heap.mutator.collect(Collect.YOUNG);
      assertThat(heap.drain()).containsExactly(place);
    }
  }

  @Test
  void bitCardsTakeAnEighthOfTheRoomOfByteCards() {
    try (OldArray bits = oldArray("bit-card");
        OldArray bytes = oldArray("header-card")) {
      assertThat(bits.tableBytes("BitCard.cards")).isEqualTo(2048 / 8 + 8);
      assertThat(bytes.tableBytes("HeaderCard.cards")).isEqualTo(2048 + 8);
    }
  }

  @Test
  void storeBufferRemovesDuplicatesAcrossOverflows() {
    try (OldArray heap = new OldArray("store-buffer", Map.of("log-buffer-entries", "2"))) {
      assertThat(heap.storeYoung(200, 200, 200, 200, 200, 200, 200).drain()).hasSize(1);
    }
  }

  @Test
  void scanOldReportsTheWholeOldGenerationThoughNothingWasStored() {
    try (OldArray heap = oldArray("scan-old")) {
      assertThat(heap.drain()).containsExactly("objects 0-699056");
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void youngObjectsSurviveWhenEveryBufferOverflowsAndGranulesAreTiny(NamedBarrier barrier) {
    assumeTrue(KernelNeeds.areMet(List.of(barrier)));
    HeapBuilder builder = Heap.builder().collector("parallel").barrier(barrier).set("heap", "8k");
    Map<String, String> tiny =
        Map.of(
            "verify",
            "on",
            "card-size",
            "16",
            "barrier-page-size",
            "32",
            "log-buffers",
            "1",
            "log-buffer-entries",
            "2",
            "large-object-size",
            "64");
    builder.describe().settings().stream()
        .map(effective -> effective.setting().name())
        .filter(tiny::containsKey)
        .forEach(name -> builder.set(name, tiny.get(name)));
    try (Heap heap = builder.open();
        Mutator mutator = heap.attach()) {
      shuffle(heap, mutator);
    }
  }

  /** Keeps numbered nodes in an array that is replaced by its clone now and then. */
  private static void shuffle(Heap heap, Mutator mutator) {
    SplittableRandom random = new SplittableRandom(1);
    Type node = heap.recordType("node", 1, 8);
    long[] expected = new long[40];
    long frame = mutator.enter(1);
    mutator.set(frame, 0, mutator.allocateArray(heap.referenceArrayType("array"), expected.length));
    for (int step = 1; step <= 4000; step++) {
      int index = random.nextInt(expected.length);
      long fresh = mutator.allocate(node);
      long array = mutator.get(frame, 0);
      mutator.setLong(fresh, node.dataOffset(), step);
      long old = mutator.loadElement(array, index);
      assertThat(old == 0 ? 0 : mutator.getLong(old, node.dataOffset())).isEqualTo(expected[index]);
      if (step % 5 == 0) {
        mutator.exchangeElement(array, index, fresh);
      } else {
        mutator.storeElement(array, index, fresh);
      }
      expected[index] = step;
      if (step % 170 == 0) {
        mutator.set(frame, 0, mutator.clone(array));
      }
    }
  }
}
