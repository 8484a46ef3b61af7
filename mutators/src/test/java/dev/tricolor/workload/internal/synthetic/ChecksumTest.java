package dev.tricolor.workload.internal.synthetic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChecksumTest {
  private static final List<Integer> THREADS = List.of(1, 2, 5);
  private static final Map<SmallRun, String> REFERENCES = new HashMap<>();

  /** The thread counts take turns, so that each workload and each collector meets all of them. */
  static List<Arguments> everyWorkloadOnEveryCollector() {
    List<String> workloads = SmallRun.names();
    List<String> collectors = List.copyOf(Heap.builder().collectors().keySet());
    List<Arguments> runs = new ArrayList<>();
    for (int w = 0; w < workloads.size(); w++) {
      for (int c = 0; c < collectors.size(); c++) {
        int threads = THREADS.get((w + c) % THREADS.size());
        runs.add(Arguments.of(workloads.get(w), collectors.get(c), threads));
      }
    }
    return runs;
  }

  @ParameterizedTest
  @MethodSource("everyWorkloadOnEveryCollector")
  void noCollectorThreadCountOrIterationChangesAChecksum(
      String name, String collector, int threads) {
    SmallRun run = SmallRun.small(name);
    String expected = REFERENCES.computeIfAbsent(run, SmallRun::reference);

    assertThat(run.run(SmallRun.heap(collector), threads, 2)).containsExactly(expected, expected);
  }

  @ParameterizedTest
  @MethodSource("dev.tricolor.workload.internal.synthetic.SmallRun#names")
  void everyReferenceIsRootedAcrossEverySafepoint(String name) {
    SmallRun run = SmallRun.tiny(name);
    HeapBuilder restless =
        Heap.builder().set("heap", "1m").set("verify", "on").set("collect-every", "1");

    assertThat(run.run(restless, 3, 2)).containsOnly(run.reference());
  }

  @ParameterizedTest
  @MethodSource("dev.tricolor.workload.internal.twin.Twins#names")
  void aTwinGivesItsWorkloadsChecksum(String name) {
    SmallRun run = SmallRun.small(name);

    assertThat(List.of(run.twin(1, SmallRun.SEED), run.twin(3, SmallRun.SEED)))
        .containsOnly(run.reference());
  }

  @ParameterizedTest
  @ValueSource(strings = {"splay", "churn", "queue", "neighbours"})
  void anotherSeedGivesAnotherChecksum(String name) {
    SmallRun run = SmallRun.tiny(name);

    assertThat(run.twin(1, SmallRun.SEED + 1)).isNotEqualTo(run.reference());
  }

  /** Depth 5: a stretch tree of 127, a long-lived one of 63, and 32 trees of 31. */
  @ParameterizedTest
  @CsvSource({"0, 4", "3, 46", "5, 1182", "10, 135854"})
  void binaryTreesCountsEveryNodeOnce(int depth, String nodes) {
    assertThat(SmallRun.of("binary-trees", "depth=" + depth).reference()).isEqualTo(nodes);
  }

  @ParameterizedTest
  @CsvSource({"0, 5", "3, 5", "1000, 1", "1000, 300", "1024, 256"})
  void ringSumsTheMessagesOfTheLastWindow(int messages, int window) {
    SmallRun run = SmallRun.of("ring", "messages=" + messages + " window=" + window + " size=3");
    int sum = IntStream.range(Math.max(0, messages - window), messages).map(i -> i % 256).sum();

    assertThat(run.run(SmallRun.heap("serial"), 4, 1)).containsExactly(Integer.toString(sum));
  }

  @ParameterizedTest
  @CsvSource({
    "splay, nodes=0 runs=3 payload-depth=0",
    "queue, messages=500 backlog=0 batch=1 unlink=off",
    "queue, messages=5 backlog=100",
    "churn, live=1 allocate=50k lifetime=1 links=1 survival=100 mutations=1000",
    "churn, live=10k allocate=50k survival=0 mutations=0",
    "gcbench, stretch-depth=0 long-lived-depth=0 doubles=0"
  })
  void theEndsOfTheRangesAgreeWithTheTwin(String name, String assignments) {
    SmallRun run = SmallRun.of(name, assignments);

    assertThat(run.run(SmallRun.heap("serial"), 4, 1)).containsExactly(run.twin(2, SmallRun.SEED));
  }
}
