package dev.tricolor.guest.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.config.Settings;
import dev.tricolor.heap.Heap;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.internal.Workloads;
import dev.tricolor.workload.internal.stage.Performance;
import dev.tricolor.workload.internal.stage.ThreadedStage;
import dev.tricolor.workload.internal.twin.Twin;
import dev.tricolor.workload.internal.twin.TwinStage;
import dev.tricolor.workload.internal.twin.Twins;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The suite's programs at their small size. {@code results/guest.sh} runs every pair. */
class SuiteTest {
  private static final Map<String, String> SMALL = Map.of("size", "small");

  @ParameterizedTest
  @CsvSource({
    "h2, g1, 2",
    "lucene, zgc, 2",
    "xalan, shenandoah, 2",
    "ecj, parallel, 1",
    "rhino, cms, 1",
    "jackson, immix, 1",
    "jsoup, gencon, 1",
    "jgrapht, refcount, 1"
  })
  void aProgramGivesTheChecksumThatItGivesOnTheHost(String name, String collector, int threads) {
    Program program =
        Workloads.named(name, getClass().getClassLoader()).configure(new Settings(SMALL));
    AtomicLong requests = new AtomicLong();
    Performance performance = new Performance(program);
    String checksum =
        performance.give(
            Heap.builder().collector(collector).set("heap", "32m")::open,
            heap ->
                new ThreadedStage(heap, threads, 1, (worker, nanos) -> requests.incrementAndGet()),
            (stage, main) -> {
              performance.setUp(stage, main);
              performance.prepare(stage, main);
              return performance.iterate(stage, main);
            });
    Twin twin = Twins.create(name, new Settings(SMALL));
    try (TwinStage stage = new TwinStage(1, 1, 0, (worker, nanos) -> requests.decrementAndGet())) {
      twin.prepare(stage);
      assertThat(checksum).isEqualTo(twin.iterate(stage));
    }
    assertThat(requests).as("each timed the same requests").hasValue(0);
  }
}
