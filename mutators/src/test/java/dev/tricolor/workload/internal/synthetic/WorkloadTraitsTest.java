package dev.tricolor.workload.internal.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.internal.shared.RandomStream;
import dev.tricolor.workload.internal.stage.ThreadedStage;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkloadTraitsTest {
  @ParameterizedTest
  @CsvSource({
    "binary-trees, initialize",
    "gcbench, store",
    "splay, setLongAt",
    "ring, fill",
    "churn, setLongAt",
    "cache, setLongAt",
    "queue, setLongAt",
    "neighbours, storeElement"
  })
  void writesThatGoMissingAreAFault(String name, String write) {
    int[] calls = {0};
    UnaryOperator<Mutator> forgetful =
        intercept(method -> !method.equals(write) || ++calls[0] < 50);

    assertThatThrownBy(() -> SmallRun.small(name).run(SmallRun.heap("epsilon"), 1, 1, forgetful))
        .isInstanceOf(HeapFault.class);
  }

  @Test
  void churnStoresSwapsExchangesAndCopies() {
    assertThat(calls(SmallRun.tiny("churn"), SmallRun.heap("epsilon")))
        .containsKeys("storeElement", "compareAndSetElement", "exchangeElement", "copy");
  }

  @Test
  void churnKeepsCloseToItsLiveSize() {
    SmallRun run = SmallRun.of("churn", "live=512k allocate=6m");
    Program program = run.configure();
    try (Heap heap = SmallRun.heap("serial").open();
        ThreadedStage stage = new ThreadedStage(heap, 2, 1, (worker, nanos) -> {});
        Mutator main = heap.attach()) {
      program.setUp(stage, main);
      program.prepare(stage, main);
      program.iterate(stage, main);
      main.collect(Collect.FULL);
      long[] live = {0};
      heap.forEachObject(main, object -> live[0] += size(main, object));

      assertThat(live[0] / (double) (512 << 10)).isBetween(0.9, 1.3);
    }
  }

  @Test
  void churnAllocatesNoFasterThanItsRate() {
    long start = System.nanoTime();
    SmallRun.of("churn", "live=10k allocate=1m rate=4m").run(SmallRun.heap("serial"), 2, 1);

    assertThat(System.nanoTime() - start).isGreaterThan(200_000_000L);
  }

  @Test
  void theCacheLosesWeakValuesToCollectionsAndKeepsSoftOnes() {
    String roomy = "requests=3000 keys=500 capacity=500 segments=1 size=64 soft=";
    HeapBuilder collecting = SmallRun.heap("serial").set("collect-every", "50");

    assertThat(calls(SmallRun.of("cache", roomy + 100), collecting).get("allocateReference"))
        .isLessThanOrEqualTo(500);
    assertThat(calls(SmallRun.of("cache", roomy + 0), collecting).get("allocateReference"))
        .isGreaterThan(1000);
  }

  @Test
  void theCacheMissesExactlyWhenTheJdksLruMapDoes() {
    Map<Integer, Boolean> lru = new LinkedHashMap<>(16, 1, true);
    int misses = 0;
    for (int request = 0; request < 2000; request++) {
      double fraction = (RandomStream.at(~SmallRun.SEED, request) >>> 11) * 0x1.0p-53;
      misses += lru.put((int) (fraction * fraction * fraction * 300), true) == null ? 1 : 0;
      if (lru.size() > 40) {
        lru.remove(lru.keySet().iterator().next());
      }
    }
    SmallRun run = SmallRun.of("cache", "requests=2000 keys=300 capacity=40 segments=1");

    assertThat(calls(run, SmallRun.heap("epsilon"))).containsEntry("allocateReference", misses);
  }

  @ParameterizedTest
  @CsvSource({
    "binary-trees, depth=-1, depth must be a whole number from 0 to 40",
    "ring, windw=5, did you mean 'window'",
    "churn, min-size=1k max-size=64, min-size (1024) must not be more than max-size (64)",
    "splya, runs=1, did you mean 'splay'"
  })
  void badInputIsRefusedByName(String name, String assignments, String message) {
    assertThatThrownBy(() -> SmallRun.of(name, assignments).configure())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static long size(Mutator mutator, long object) {
    Type type = mutator.typeOf(object);
    return type.sizeOf(type.kind() == Type.Kind.RECORD ? 0 : mutator.length(object));
  }

  private static Map<String, Integer> calls(SmallRun run, HeapBuilder heap) {
    Map<String, Integer> counts = new HashMap<>();
    run.run(heap, 1, 1, intercept(method -> counts.merge(method, 1, Integer::sum) > 0));
    return counts;
  }

  /** Passes on the calls whose method names are accepted. */
  private static UnaryOperator<Mutator> intercept(Predicate<String> accepted) {
    return mutator ->
        (Mutator)
            Proxy.newProxyInstance(
                Mutator.class.getClassLoader(),
                new Class<?>[] {Mutator.class},
                (proxy, method, arguments) -> {
                  if (!accepted.test(method.getName())) {
                    return null;
                  }
                  // An allocation with two references also initializes.
                  boolean constructs = method.getName().equals("allocate") && arguments.length == 3;
                  return constructs && !accepted.test("initialize")
                      ? mutator.allocate((Type) arguments[0])
                      : method.invoke(mutator, arguments);
                });
  }
}
