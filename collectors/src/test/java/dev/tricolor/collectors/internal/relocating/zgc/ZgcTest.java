package dev.tricolor.collectors.internal.relocating.zgc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Lab;
import dev.tricolor.collectors.MidCycle;
import dev.tricolor.mutator.Collect;
import dev.tricolor.object.Type;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ZgcTest {
  @Test
  void aMutatorThatFindsNoRoomStallsUntilACycleFreesSome() {
    try (Lab lab = MidCycle.open("zgc", "concurrent-threads=1", "initiating-percent=100")) {
      Type bytes = lab.heap.primitiveArrayType("byte[]", 1);
      for (int i = 0; i < 10; i++) {
        lab.m.allocateArray(bytes, 300 << 10);
      }
      assertThat(MidCycle.stalls(lab)).contains("Allocation Stall");
      assertThat(lab.pauses()).isSubsetOf("Mark Start", "Mark End", "Relocate Start");
      MidCycle.assertNumbered(lab, 0, 0);
    }
  }

  @Test
  void aRegionIsUsedAgainWhileSlotsStillHoldItsOldAddresses() {
    try (Lab lab = MidCycle.open("zgc")) {
      long[] old = MidCycle.addresses(lab);
      lab.m.collect(Collect.CONCURRENT);
      long fresh = 0;
      for (int i = 0; i < 5000 && Arrays.binarySearch(old, fresh) < 0; i++) {
        fresh = lab.m.allocate(lab.node);
      }
      int index = Arrays.binarySearch(old, fresh);
      assertThat(index).as("a new object lies at a node's old address").isNotNegative();
      assertThat(lab.pauses()).containsExactly("Mark Start", "Mark End", "Relocate Start");
      lab.m.store(lab.m.loadElement(lab.root(0), index), 0, fresh);
      assertThat(lab.m.load(lab.m.loadElement(lab.root(0), index), 0)).isEqualTo(fresh);
      MidCycle.assertNumbered(lab, 0, 0);
    }
  }

  @Test
  void slotsThatNoMutatorLoadsAreRemappedByTheNextMarking() {
    try (Lab lab = MidCycle.open("zgc", "live-threshold-percent=100")) {
      for (int i = 0; i < 4; i++) {
        lab.m.collect(Collect.CONCURRENT);
      }
      // The mutator moves the array that its frame holds, and no node.
      double array = (double) lab.array.sizeOf(MidCycle.NODES);
      assertThat(lab.figures("evacuatedByMutatorsBytes")).containsExactly(array, array, array);
      MidCycle.assertNumbered(lab, 0, 0);
    }
  }

  @Test
  void withNoFreeRegionObjectsStayAndAFullCollectionMakesRoom() {
    try (Lab lab =
        new Lab(
            "zgc",
            "heap=64k",
            "reserve-percent=0",
            "initiating-percent=100",
            "concurrent-threads=1")) {
      int count = 1000;
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, count));
      for (int i = 0; i < count; i++) {
        lab.m.allocate(lab.node);
        long node = lab.m.allocate(lab.node);
        lab.m.setLong(node, lab.node.dataOffset(), i);
        lab.m.storeElement(lab.root(0), i, node);
      }
      assertThat(lab.figures("evacuationFailures")).isNotEmpty();
      assertThat(lab.pauses()).contains("Full (Allocation Failure)");
      for (int i = 0; i < count; i++) {
        assertThat(lab.number(lab.m.loadElement(lab.root(0), i))).isEqualTo(i);
      }
    }
  }
}
