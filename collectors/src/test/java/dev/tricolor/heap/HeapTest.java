package dev.tricolor.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.collectors.Lab;
import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapTest {
  @Test
  void twoHeapsShareNothing() {
    try (Lab a = new Lab("serial", "heap=1m", "verify=off");
        Lab b = new Lab("concurrent", "heap=2m", "compressed-refs=off")) {
      a.rootNodes(0, 100);
      b.rootNodes(0, 200);
      a.m.collect(Collect.FULL);
      assertThat(b.pauses()).isEmpty();
      assertThat(List.of(a.node.sizeOf(0), b.node.sizeOf(0))).containsExactly(32L, 40L);
      assertThat(b.number(b.m.loadElement(b.root(0), 199))).isEqualTo(199);
      assertThat(a.heap.allocatedBytes()).isEqualTo(416 + 100 * 32);
      assertThatThrownBy(() -> a.m.allocate(b.node)).hasMessageContaining("another heap");
    }
  }

  @Test
  void closingEndsTheCollectorsThreadsButNotWhileAMutatorIsAttached() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Lab lab = new Lab("concurrent", "heap=1m", "gc-threads=3");
    List<Thread> started =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> !before.contains(thread) && thread.getName().startsWith("tricolor"))
            .toList();
    assertThatThrownBy(lab.heap::close).hasMessageContaining("still attached");
    lab.close();
    assertThat(started)
        .noneMatch(Thread::isAlive)
        .extracting(Thread::getName)
        .containsExactlyInAnyOrder(
            "tricolor collector", "tricolor worker 1", "tricolor worker 2", "tricolor hang watch");
    assertThatThrownBy(lab.heap::attach).hasMessage("the heap is closed");
  }

  @Test
  void aThreadInASafeRegionHoldsUpNoPauseAndItsRootsAreUpdated() {
    try (Lab lab = new Lab("serial", "heap=1m")) {
      lab.rootNodes(0, 10);
      long before = lab.root(0);
      lab.m.enterSafeRegion();
      try (Mutator other = lab.heap.attach()) {
        other.collect(Collect.FULL);
      }
      lab.m.leaveSafeRegion();
      assertThat(lab.root(0)).isNotEqualTo(before);
      assertThat(lab.number(lab.m.loadElement(lab.root(0), 9))).isEqualTo(9);
    }
  }

  @Test
  void aPauseIncludesTheWaitForAThreadThatPollsLate() throws InterruptedException {
    try (Lab lab = new Lab("serial", "heap=1m")) {
      Thread collector =
          new Thread(
              () -> {
                try (Mutator other = lab.heap.attach()) {
                  other.collect(Collect.YOUNG);
                }
              });
      collector.start();
      while (collector.getState() != Thread.State.TIMED_WAITING) {
        Thread.sleep(1);
      }
      Thread.sleep(20);
      assertThat(lab.pauses()).isEmpty();
      lab.m.poll();
      collector.join();
      GcEvent.Pause pause = lab.events(GcEvent.Pause.class).get(0);
      assertThat(pause.safepointNanos()).isBetween(20_000_000L, pause.nanos());
    }
  }

  @Test
  void compressedSlotsReachObjectsAboveFourGigabytes() {
    try (Lab lab = new Lab("serial", "heap=4200m", "young-size=8m", "verify=off")) {
      lab.rootNodes(0, 100);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.m.loadElement(lab.root(0), 99)).isGreaterThan(1L << 32);
      assertThat(lab.number(lab.m.loadElement(lab.root(0), 99))).isEqualTo(99);
    }
  }

  @Test
  void epsilonNeverCollects() {
    try (Lab lab = new Lab("epsilon", "heap=64k")) {
      assertThatThrownBy(() -> lab.allocateUntil("any")).isInstanceOf(HeapExhaustedException.class);
      assertThat(lab.events).isEmpty();
      assertThat(lab.heap.allocatedBytes()).isEqualTo(64 << 10);
    }
  }

  @Test
  void misuseOfArraysAndFramesIsRefusedEvenWithoutVerification() {
    try (Lab lab = new Lab("serial", "heap=1m", "verify=off", "stack-size=1k")) {
      long array = lab.m.allocateArray(lab.array, 3);
      assertThatThrownBy(() -> lab.m.loadElement(array, 3))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> lab.m.copy(array, 1, array, 0, 3))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> lab.m.allocateArray(lab.array, -1))
          .isInstanceOf(NegativeArraySizeException.class);
      assertThatThrownBy(() -> lab.m.allocate(lab.array))
          .isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(() -> lab.m.enter(200)).hasMessageContaining("raise stack-size");
      assertThatThrownBy(() -> lab.m.allocateArray(lab.array, Integer.MAX_VALUE))
          .hasMessageContaining("larger than the heap");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "serail | heap | 1m | did you mean 'serial'?",
        "serial | plab-size | 1k | 'plab-size' does not apply to collector serial",
        "serial | survivor-rato | 4 | did you mean 'survivor-ratio'?",
        "serial | heap | 99999999999999999999g | heap must be a size from 128 to 31g",
        "serial | young-size | 1g | leaves no old generation",
        "serial | card-size | 500 | a power of two",
        "serial | initial-heap | 1g | larger than the heap",
        "parallel | old | both | one of parallel, serial"
      })
  void aBadChoiceIsRefusedWithItsCause(
      String collector, String name, String value, String message) {
    assertThatThrownBy(() -> Heap.builder().collector(collector).set(name, value).open())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aBarrierThatNeedsAPartTheCollectorLacksIsRefusedWithThatPartsName() {
    assertThatThrownBy(() -> Heap.builder().collector("serial").barrier("satb").open())
        .hasMessageContaining("barrier satb needs Marking, which collector serial does not have");
  }
}
