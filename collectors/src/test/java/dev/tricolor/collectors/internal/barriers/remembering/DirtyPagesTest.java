package dev.tricolor.collectors.internal.barriers.remembering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.WrittenPages;
import dev.tricolor.collectors.Lab;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.barrier.KernelNeeds;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.UnsafeApi;
import org.junit.jupiter.api.Test;

class DirtyPagesTest {
  /** Any barrier may take the part, on any collector. */
  public record Onlooker(WrittenPages pages) implements Barrier {}

  private static void assumeKernel() {
    assumeTrue(KernelNeeds.areMet(List.of(NamedBarrier.of(DirtyPages.class))));
    assumeTrue(UnsafeApi.pageSize() == 4096);
  }

  private static HeapBuilder builder() {
    return Heap.builder().collector("serial").barrier("dirty-pages").set("heap", "1m");
  }

  /** Element 200 is at offset 816, and 3500 at 14016. */
  @Test
  void theKernelRemembersThePagesOfThreeStoresAndThenForgets() {
    assumeKernel();
    try (OldArray heap = new OldArray("dirty-pages", Map.of())) {
      heap.drain();
      assertThat(heap.storeYoung(200, 3500, 200).drain())
          .containsExactly("slots 0-4096", "slots 12288-16384");
      assertThat(heap.mutator.loadElement(heap.array(), 200)).isEqualTo(heap.young());
      assertThat(heap.drain()).isEmpty();
      assertThat(heap.storeYoung(200).drain()).containsExactly("slots 0-4096");
    }
  }

  @Test
  void aStoreThatRunsNoHookKeepsItsYoungObjectThroughEveryCollection() {
    assumeKernel();
    try (Lab lab = new Lab(builder())) {
      lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
      lab.m.collect(Collect.FULL);
      lab.m.collect(Collect.YOUNG);
      long young = lab.m.allocate(lab.node);
      lab.m.setLong(young, lab.node.dataOffset(), 77);
      machineOf(lab).objects().store(machineOf(lab).objects().startOf(lab.root(0)), young);
      for (int collection = 0; collection < 3; collection++) {
        lab.m.collect(Collect.YOUNG);
        assertThat(lab.m.load(lab.root(0), 0)).isNotEqualTo(young);
        young = lab.m.load(lab.root(0), 0);
        assertThat(lab.number(young)).isEqualTo(77);
      }
    }
  }

  @Test
  void writesOfDataCountAndEveryRunIsReportedThoughOneScanCannotHoldThem() {
    assumeKernel();
    HeapBuilder builder =
        Heap.builder().collector("epsilon").barrier(NamedBarrier.of(Onlooker.class));
    try (Lab lab = new Lab(builder, "heap=8m")) {
      WrittenPages pages = machineOf(lab).barriers().ofType(Onlooker.class).get(0).pages();
      long bytes = lab.m.allocateArray(lab.heap.primitiveArrayType("byte[]", 1), 600 * 8192);
      pages.drain(0, Long.MAX_VALUE, (from, to) -> {});
      LongStream.range(0, 600).forEach(i -> lab.m.setByteAt(bytes, i * 8192, (byte) 1));

      List<Long> sizes = new ArrayList<>();
      pages.drain(0, Long.MAX_VALUE, (from, to) -> sizes.add(to - from));
      assertThat(sizes).hasSize(600).containsOnly(4096L);
    }
  }

  @Test
  void onlyAnOpenHeapHoldsDescriptors() throws IOException {
    assumeKernel();
    long before = kernelDescriptors();
    builder().describe();
    assertThat(kernelDescriptors()).isEqualTo(before);
    Heap heap = builder().open();
    assertThat(kernelDescriptors()).isEqualTo(before + 2);
    heap.close();
    assertThat(kernelDescriptors()).isEqualTo(before);
  }

  @Test
  void anotherSystemCanDescribeTheHeapButRefusesToOpenIt() {
    String system = System.setProperty("os.name", "Plan 9");
    try {
      assertThat(builder().describe().barriers()).containsExactly("dirty-pages");
      assertThatThrownBy(builder()::open)
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("barrier dirty-pages", "this is Plan 9", "Linux 6.7");
    } finally {
      System.setProperty("os.name", system);
    }
  }

  @Test
  void twoBarriersCannotShareTheKernelsRecord() {
    assertThatThrownBy(builder().barrier(NamedBarrier.of(Onlooker.class))::describe)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("barrier Onlooker", "second WrittenPages");
  }

  private static Machine machineOf(Lab lab) {
    return ((MutatorThread) lab.m).machine();
  }

  private static long kernelDescriptors() throws IOException {
    long count = 0;
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      for (Path link : open.toList()) {
        count += targetOf(link).matches(".*(userfaultfd.|/pagemap)") ? 1 : 0;
      }
    }
    return count;
  }

  private static String targetOf(Path link) throws IOException {
    try {
      return Files.readSymbolicLink(link).toString();
    } catch (NoSuchFileException closedMeanwhile) {
      return "";
    }
  }
}
