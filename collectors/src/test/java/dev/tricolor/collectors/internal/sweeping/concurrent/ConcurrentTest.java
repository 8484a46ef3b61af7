package dev.tricolor.collectors.internal.sweeping.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.collectors.Lab;
import dev.tricolor.event.GcEvent;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ConcurrentTest {
  /** Counts the stores that mutators make while marking is active. */
  public record Witness(Marking marking) implements Barrier {
    static final AtomicLong STORES = new AtomicLong();

    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      if (marking.isActive()) {
        STORES.incrementAndGet();
      }
    }
  }

  @Test
  void mutatorsAdvanceWhileTheCollectorThreadMarks() {
    Set<String> phaseThreads = ConcurrentHashMap.newKeySet();
    HeapBuilder builder =
        Heap.builder()
            .collector("concurrent")
            .barrier("satb")
            .barrier(NamedBarrier.of(Witness.class))
            .listener(
                event -> {
                  if (event instanceof GcEvent.Phase phase && phase.concurrent()) {
                    phaseThreads.add(phase.name() + " on " + Thread.currentThread().getName());
                  }
                });
    try (Lab lab = new Lab(builder, "heap=32m", "verify=off")) {
      lab.rootNodes(0, 200_000);
      Witness.STORES.set(0);
      for (long i = 0;
          i < 500_000_000 && (Witness.STORES.get() < 1000 || phaseThreads.size() < 3);
          i++) {
        long fresh = lab.m.allocate(lab.node);
        lab.m.storeElement(lab.root(0), (int) (i % 200_000), fresh);
      }
      assertThat(Witness.STORES.get()).isGreaterThanOrEqualTo(1000);
      assertThat(phaseThreads)
          .contains("Mark on tricolor collector", "Sweep on tricolor collector");
    }
  }

  @Test
  void withNoCollectorThreadMutatorsMarkInSlicesAndNothingMoves() {
    try (Lab lab = new Lab("concurrent", "heap=1m", "concurrent-threads=0", "slice-size=1k")) {
      lab.rootNodes(0, 5000);
      long first = lab.m.loadElement(lab.root(0), 0);
      lab.allocateUntil("Remark");
      assertThat(lab.pauses()).containsExactly("Initial Mark", "Remark");
      assertThat(lab.events(GcEvent.Stall.class))
          .filteredOn(stall -> stall.reason().equals("Incremental Work"))
          .hasSizeGreaterThan(10);
      assertThat(lab.m.loadElement(lab.root(0), 0)).isEqualTo(first);
    }
  }

  @Test
  void whatDiesDuringMarkingFloatsUntilTheNextCycle() {
    try (Lab lab = new Lab("concurrent", "heap=1m", "concurrent-threads=0")) {
      lab.rootNodes(0, 5000);
      lab.allocateUntil("Initial Mark");
      lab.m.set(lab.frame, 0, 0);
      lab.allocateUntil("Remark");
      assertThat(lab.last("floatingGarbageBytes")).isGreaterThanOrEqualTo(5000 * 36);
      lab.m.collect(Collect.CONCURRENT);
      assertThat(lab.last("floatingGarbageBytes")).isZero();
    }
  }

  @Test
  void anAllocationThatOutrunsTheCycleFinishesItInAPause() {
    try (Lab lab = new Lab("concurrent", "heap=1m", "concurrent-threads=0", "slice-size=1k")) {
      lab.rootNodes(0, 5000);
      lab.allocateUntil("Initial Mark");
      lab.m.allocateArray(lab.array, 120_000);
      lab.m.allocateArray(lab.array, 120_000);
      assertThat(lab.pauses()).contains("Full (Concurrent Mode Failure)");
    }
  }

  @Test
  void holesBetweenSurvivorsAreUsedAgain() {
    try (Lab lab = new Lab("concurrent", "heap=1m", "initiating-percent=100")) {
      lab.rootNodes(0, 25_000);
      for (int i = 0; i < 25_000; i += 2) {
        lab.m.storeElement(lab.root(0), i, 0);
      }
      lab.m.collect(Collect.FULL);
      for (int i = 0; i < 25_000; i += 2) {
        long fresh = lab.m.allocate(lab.node);
        lab.m.storeElement(lab.root(0), i, fresh);
      }
      assertThat(lab.pauses()).containsExactly("Full (System.gc())");
    }
  }
}
