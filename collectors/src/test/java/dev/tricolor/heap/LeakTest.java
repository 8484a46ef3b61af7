package dev.tricolor.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LeakTest {
  private static final Path STATUS = Path.of("/proc/self/status");
  private static final int HEAPS = 1000;
  private static final long HEAP_BYTES = 8L << 20;

  @Test
  void aThousandHeapsLeaveNoThreadAndNoNativeMemory() throws IOException {
    assumeTrue(Files.exists(STATUS), "this system does not tell a process's size");
    Runtime host = Runtime.getRuntime();
    assertThat(host.totalMemory())
        .as("the host's heap counts as mapped, so -Xms must equal -Xmx")
        .isEqualTo(host.maxMemory());
    List<String> collectors = List.copyOf(Heap.builder().collectors().keySet());
    collectors.forEach(LeakTest::openUseAndClose);
    Set<Thread> threads = Thread.getAllStackTraces().keySet();
    long mapped = mappedBytes();

    for (int i = 0; i < HEAPS; i++) {
      openUseAndClose(collectors.get(i % collectors.size()));
    }

    assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(threads);
    // The allocator keeps some arenas. One collector that leaked its heaps would add twice this.
    assertThat(mappedBytes() - mapped).isLessThan(HEAPS * HEAP_BYTES / collectors.size() / 2);
  }

  private static void openUseAndClose(String collector) {
    try (Heap heap =
            Heap.builder().collector(collector).set("heap", Long.toString(HEAP_BYTES)).open();
        Mutator mutator = heap.attach()) {
      mutator.allocate(heap.finalizableType("Finalized", 0, 0, (finalizer, object) -> {}));
      mutator.collect(Collect.FULL);
    }
  }

  /** Writable private mappings, whether or not they have been touched. */
  private static long mappedBytes() throws IOException {
    String line =
        Files.readAllLines(STATUS).stream()
            .filter(each -> each.startsWith("VmData:"))
            .findAny()
            .orElseThrow();
    return Long.parseLong(line.replaceAll("\\D", "")) << 10;
  }
}
