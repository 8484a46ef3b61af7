package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.stress.Check;
import dev.tricolor.stress.Conformance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class StickyImmixTest {
  @Test
  void itPassesTheConformanceSuite() {
    Conformance.of("sticky-immix").assertConforms();
  }

  @Test
  void theExplorerFindsNoFault() {
    Check.of("sticky-immix").executions(2000).assertNoneFound();
  }

  @Test
  void aYoungCollectionFreesYoungGarbageAndLeavesOldGarbage() {
    try (Heap heap = builder().set("verify", "on").open();
        Mutator mutator = heap.attach()) {
      Type node = heap.recordType("node", 1, 0);
      long frame = mutator.enter(1);
      mutator.set(frame, 0, mutator.allocate(node));
      int old = mutator.newWeakHandle(mutator.get(frame, 0));
      mutator.collect(Collect.YOUNG);
      mutator.set(frame, 0, 0);
      int young = mutator.newWeakHandle(mutator.allocate(node));

      mutator.collect(Collect.YOUNG);
      assertTrue(mutator.isWeakHandleCleared(young));
      assertFalse(mutator.isWeakHandleCleared(old));
      mutator.collect(Collect.FULL);
      assertTrue(mutator.isWeakHandleCleared(old));
    }
  }

  /** A trace through the old object would find the young one, with or without a barrier. */
  @Test
  void aYoungCollectionTracesNoOldObject() {
    assertTrue(keepsWhatOnlyAnOldObjectPointsTo("card"));
    assertFalse(keepsWhatOnlyAnOldObjectPointsTo("none"));
  }

  @Test
  void onlyAFullCollectionMovesObjects() {
    try (Heap heap = builder().set("verify", "on").set("defragment", "always").open();
        Mutator mutator = heap.attach()) {
      long frame = mutator.enter(1);
      long born = mutator.allocate(heap.recordType("node", 1, 0));
      mutator.set(frame, 0, born);
      mutator.collect(Collect.YOUNG);
      mutator.collect(Collect.YOUNG);
      assertEquals(born, mutator.get(frame, 0));
      mutator.collect(Collect.FULL);
      assertNotEquals(born, mutator.get(frame, 0));
    }
  }

  @Test
  void itIsShortAndUsesOnlyThePublicApi() throws IOException {
    String source = Files.readString(Path.of("src/main/java/example/StickyImmix.java"));
    assertTrue(source.lines().count() < 150);
    assertFalse(source.contains("internal"));
  }

  private static boolean keepsWhatOnlyAnOldObjectPointsTo(String barrier) {
    try (Heap heap = builder().barrier(barrier).open();
        Mutator mutator = heap.attach()) {
      Type node = heap.recordType("node", 1, 0);
      long frame = mutator.enter(1);
      mutator.set(frame, 0, mutator.allocate(node));
      mutator.collect(Collect.YOUNG);

      long young = mutator.allocate(node);
      mutator.store(mutator.get(frame, 0), 0, young);
      int handle = mutator.newWeakHandle(young);
      mutator.collect(Collect.YOUNG);
      return !mutator.isWeakHandleCleared(handle);
    }
  }

  private static HeapBuilder builder() {
    return Heap.builder().collector("sticky-immix").set("heap", "1m");
  }
}
