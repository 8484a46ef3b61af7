package dev.tricolor.runtime.internal.verify;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.Invariant;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.collectors.Lab;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifierTest {
  @Test
  void withoutACardBarrierEveryUnrememberedEdgeIsReportedWithItsPath() {
    try (Lab lab = new Lab(Heap.builder().collector("serial").barrier("none"), "heap=1m")) {
      lab.rootNodes(0, 3);
      lab.m.collect(Collect.FULL);
      for (int i = 1; i < 3; i++) {
        long young = lab.m.allocate(lab.node);
        lab.m.store(lab.m.loadElement(lab.root(0), i), 1, young);
      }
      assertThatThrownBy(() -> lab.m.collect(Collect.YOUNG))
          .isInstanceOf(HeapFault.class)
          .hasMessageContaining("2 breaches before evacuation")
          .hasMessageContaining("was not remembered")
          .hasMessageFindingMatch("thread 0 frame root #0 -> Node\\[]@\\w+\\[2] -> Node@\\w+\\.1");
    }
  }

  @Test
  void withoutAMarkingBarrierAHiddenObjectIsReported() {
    try (Lab lab =
        new Lab(
            Heap.builder().collector("concurrent").barrier("none"),
            "heap=1m",
            "concurrent-threads=0")) {
      lab.rootNodes(0, 3);
      lab.allocateUntil("Initial Mark");
      lab.m.set(lab.frame, 1, lab.m.exchangeElement(lab.root(0), 2, 0));
      assertThatThrownBy(() -> lab.m.collect(Collect.CONCURRENT))
          .isInstanceOf(HeapFault.class)
          .hasMessageContaining("is reachable but not marked")
          .hasMessageContaining("frame root #1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"serial", "concurrent"})
  void collectingAtEveryAllocationExposesAReferenceThatWasNotRooted(String collector) {
    try (Lab lab = new Lab(collector, "heap=1m", "collect-every=1")) {
      for (int i = 0; i < 20; i++) {
        long unrooted = lab.m.allocate(lab.node);
        long holder = lab.m.allocate(lab.node);
        assertThatThrownBy(() -> lab.m.store(holder, 0, unrooted))
            .hasMessageContaining("outside a frame across a safepoint");
      }
    }
  }

  public record NoSelfLoops() implements Barrier {
    @Override
    public List<Invariant> invariants() {
      return List.of(
          new Invariant() {
            @Override
            public Optional<String> checkEdge(long holder, long slot, long target) {
              return holder == target ? Optional.of("points to itself") : Optional.empty();
            }
          });
    }
  }

  @Test
  void aBarrierCanAddAnInvariant() {
    try (Lab lab =
        new Lab(
            Heap.builder().barrier("card").barrier(NamedBarrier.of(NoSelfLoops.class)),
            "heap=1m")) {
      lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
      lab.m.collect(Collect.FULL);
      lab.m.store(lab.root(0), 0, lab.root(0));
      assertThatThrownBy(() -> lab.m.collect(Collect.FULL))
          .hasMessageContaining("points to itself");
    }
  }

  @Test
  void aFieldThatTheTypeLacksIsReported() {
    try (Lab lab = new Lab("serial", "heap=1m")) {
      long object = lab.m.allocate(lab.node);
      assertThatThrownBy(() -> lab.m.load(object, 2)).hasMessage("Node has no field 2");
      assertThatThrownBy(() -> lab.m.getLong(object, 32))
          .hasMessageContaining("no 8 bytes of data at offset 32");
    }
  }
}
