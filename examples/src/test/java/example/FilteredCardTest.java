package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import org.junit.jupiter.api.Test;

class FilteredCardTest {
  @Test
  void youngObjectSurvivesWhenOnlyAnOldOnePointsToIt() {
    assertEquals(42, readAfterYoungCollection("filtered-card"));
  }

  @Test
  void withoutABarrierTheVerifierObjects() {
    assertThrows(HeapFault.class, () -> readAfterYoungCollection("none"));
  }

  private static long readAfterYoungCollection(String barrier) {
    try (Heap heap = Heap.builder().barrier(barrier).set("heap", "1m").set("verify", "on").open();
        Mutator mutator = heap.attach()) {
      Type node = heap.recordType("node", 1, Long.BYTES);
      // A reference in a Java local is dead after an allocation or a collection; one in a frame
      // is a root.
      long frame = mutator.enter(1);
      mutator.set(frame, 0, mutator.allocate(node));
      mutator.collect(Collect.FULL);

      long young = mutator.allocate(node);
      mutator.setLong(young, node.dataOffset(), 42);
      mutator.store(mutator.get(frame, 0), 0, young);
      mutator.collect(Collect.YOUNG);

      return mutator.getLong(mutator.load(mutator.get(frame, 0), 0), node.dataOffset());
    }
  }
}
