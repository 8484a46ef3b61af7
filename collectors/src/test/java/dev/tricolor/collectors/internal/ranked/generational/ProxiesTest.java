package dev.tricolor.collectors.internal.ranked.generational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.collectors.Lab;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.ReferenceQueue;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Regions have 16k here, so an array of {@link #LARGE} slots takes two. */
class ProxiesTest {
  private static final int LARGE = 8000;
  private static final long BODY_BYTES = 32 << 10;
  private static final long PROXY_BYTES = 16;

  private static HeapBuilder builder() {
    return Heap.builder()
        .collector("generational")
        .set("heap", "1m")
        .set("large-objects", "proxies");
  }

  private static long addressOf(Lab lab, long reference) {
    return ((MutatorThread) lab.m).machine().addressOf(reference);
  }

  @Test
  void theProxyIsCopiedAndAgedWhileTheBodyStays() {
    try (Lab lab = new Lab(builder(), "promotion=age", "max-tenuring-threshold=3")) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, LARGE));
      long body = addressOf(lab, lab.root(0));
      List<Boolean> moves = new ArrayList<>();
      for (int i = 0; i < 5; i++) {
        long proxy = lab.root(0);
        lab.m.collect(Collect.YOUNG);
        moves.add(lab.root(0) != proxy);
        assertThat(addressOf(lab, lab.root(0))).isEqualTo(body);
      }
      assertThat(moves).containsExactly(true, true, true, true, false);
      assertThat(lab.figures("survivedBytes")).containsExactly(16.0, 16.0, 16.0, 0.0, 0.0);
    }
  }

  @Test
  void aYoungCollectionFreesTheBodyOfAProxyThatDiesBeforeItIsPromoted() {
    try (Lab lab = new Lab(builder(), "promotion=age")) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, LARGE));
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.heap.usedBytes()).isEqualTo(BODY_BYTES + PROXY_BYTES);
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.heap.usedBytes()).isZero();
    }
  }

  @Test
  void aCompactionLeavesBodiesInPlaceAndSlidesSmallObjectsPastThem() {
    try (Lab lab = new Lab(builder(), "young-size=512k")) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, 30));
      for (int i = 0; i < 30; i++) {
        long array = lab.m.allocateArray(lab.array, LARGE);
        lab.m.storeElement(lab.root(0), i, array);
      }
      long body = addressOf(lab, lab.m.loadElement(lab.root(0), 28));
      lab.m.set(lab.frame, 1, lab.m.loadElement(lab.root(0), 28));
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.FULL);
      lab.rootNodes(2, 6000);
      lab.m.collect(Collect.FULL);

      assertThat(addressOf(lab, lab.root(1))).isEqualTo(body);
      assertThat(lab.m.loadElement(lab.root(2), 0)).isLessThan(body);
      assertThat(lab.m.loadElement(lab.root(2), 5999)).isGreaterThan(body);
      for (int i = 0; i < 6000; i++) {
        assertThat(lab.number(lab.m.loadElement(lab.root(2), i))).isEqualTo(i);
      }
      assertThat(lab.heap.usedBytes()).isEqualTo(2 * (BODY_BYTES + PROXY_BYTES) + 6000 * 32);
    }
  }

  /** The compaction slides the proxy into the static space, and the body must follow it in rank. */
  @ParameterizedTest
  @ValueSource(strings = {"card", "entry-table", "exit-table"})
  void anOldBodyKeepsItsYoungObjectsUnderEveryRememberingBarrier(String barrier) {
    try (Lab lab = new Lab(builder().barrier(barrier).barrier("proxies"), "static-size=16k")) {
      lab.m.allocate(lab.node);
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, LARGE));
      lab.m.collect(Collect.FULL);
      lab.rootNodes(1, 10);
      lab.m.copy(lab.root(1), 0, lab.root(0), LARGE - 10, 10);
      lab.m.set(lab.frame, 1, 0);
      for (int collection = 0; collection < 4; collection++) {
        lab.m.collect(Collect.YOUNG);
        assertThat(lab.number(lab.m.loadElement(lab.root(0), LARGE - 1))).isEqualTo(9);
      }
    }
  }

  @Test
  void aWalkOfTheHeapMeetsALargeObjectOnceAndByItsProxy() {
    try (Lab lab = new Lab(builder())) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, LARGE));
      lab.m.set(lab.frame, 1, lab.m.allocate(lab.node));
      List<Long> met = new ArrayList<>();
      lab.heap.forEachObject(lab.m, met::add);
      assertThat(met).containsExactlyInAnyOrder(lab.root(0), lab.root(1));
      assertThat(addressOf(lab, lab.root(1))).isEqualTo(lab.root(1));
    }
  }

  @Test
  void aLargeReferenceObjectComesOutOfItsQueueAsItself() {
    try (Lab lab = new Lab(builder())) {
      Type weak = lab.heap.referenceType("Weak", Strength.WEAK, 0, 10_000);
      ReferenceQueue queue = lab.heap.newQueue();
      long referent = lab.m.allocateArray(lab.array, LARGE);
      lab.m.set(lab.frame, 0, lab.m.allocateReference(weak, referent, queue));
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.m.pollQueue(queue)).isEqualTo(lab.root(0));
    }
  }

  @Test
  void theSettingAndTheBarrierAreRefusedWithoutEachOther() {
    assertThatThrownBy(builder().barrier("card")::describe)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--barrier card,proxies");
    assertThatThrownBy(Heap.builder().collector("generational").barrier("proxies")::describe)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("needs Proxies");
  }
}
