package dev.tricolor.stress.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.stage.ThreadedStage;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every collector that {@code ServiceLoader} finds must do, with every sound barrier. Run more
 * seeds with {@code -Dseeds=N}, and only some collectors with {@code -Dcollector=NAME,NAME}.
 */
class ConformanceTest {
  private static final int SEEDS = Integer.getInteger("seeds", 2);

  static Stream<Pairing> pairings() {
    return Pairing.all()
        .filter(
            pairing ->
                List.of(System.getProperty("collector", pairing.collector()).split(","))
                    .contains(pairing.collector()));
  }

  static Stream<Pairing> collectors() {
    return pairings().filter(Pairing::isAnAlgorithm);
  }

  @ParameterizedTest
  @MethodSource("pairings")
  void randomProgramsAgreeWithTheShadowGraphOnTinyHeaps(Pairing pairing) {
    for (int seed = 0; seed < SEEDS * (pairing.isDefault() ? 4 : 1); seed++) {
      SplittableRandom random = new SplittableRandom(31L * seed + pairing.toString().hashCode());
      long bytes = 2048L << random.nextInt(3);
      try (Heap heap = pairing.openSmall(bytes, random);
          Mutator mutator = heap.attach()) {
        explainFailure(
            heap,
            seed,
            () -> {
              RandomProgram program =
                  new RandomProgram(heap, mutator, random, bytes / 6, pairing.longestArray(bytes));
              program.run(1500);
              if (pairing.frees()) {
                program.clearSoftReferences();
                mutator.collect(Collect.FULL);
                assertThat(count(heap, mutator))
                    .as("objects left")
                    .isEqualTo(program.expectedSurvivors());
              }
            });
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pairings")
  void racingRandomProgramsAgreeWithTheirShadowGraphs(Pairing pairing) {
    for (int threads : pairing.isDefault() ? List.of(2, 8) : List.of(2)) {
      for (int seed = 0; seed < (SEEDS + 1) / 2; seed++) {
        long start = 31L * seed + pairing.toString().hashCode();
        try (Heap heap = pairing.openSmall(4096L * threads, new SplittableRandom(start))) {
          race(heap, threads, start);
        }
      }
    }
  }

  private static void race(Heap heap, int threads, long seed) {
    explainFailure(
        heap,
        seed,
        () ->
            onStage(
                heap,
                threads,
                (stage, main) ->
                    stage.inParallel(
                        main,
                        (mutator, worker) -> {
                          new RandomProgram(
                                  heap,
                                  mutator,
                                  new SplittableRandom(seed + worker.index()),
                                  400,
                                  40)
                              .run(2400 / threads);
                          return 0;
                        })));
  }

  @ParameterizedTest
  @MethodSource("pairings")
  void threadsThatRaceOnSharedSlotsNeitherLoseNorDuplicateAnObject(Pairing pairing) {
    int steps = (pairing.isDefault() ? 10_000 : 5_000) * SEEDS;
    for (int threads : pairing.isDefault() ? List.of(1, 2, 8) : List.of(2)) {
      long seed = (long) threads + pairing.toString().hashCode();
      try (Heap heap = pairing.openSmall(32 << 10, new SplittableRandom(seed))) {
        explainFailure(
            heap,
            seed,
            () ->
                onStage(
                    heap,
                    threads,
                    (stage, main) -> new TokenRace(heap, main).run(stage, main, steps / threads)));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void threadsAttachAndLeaveWhileOthersCollect(Pairing pairing) {
    try (Heap heap = pairing.openSmall(16 << 10, new SplittableRandom(5))) {
      Type node = heap.recordType("Node", 1, 8);
      onStage(
          heap,
          3,
          (stage, main) -> {
            Statics list = main.newStatics(3);
            stage.inParallel(
                main,
                (mutator, worker) -> {
                  for (int i = 0; i < 40; i++) {
                    mutator.enterSafeRegion();
                    try (Mutator visitor = heap.attach()) {
                      for (int garbage = 0; garbage < 30; garbage++) {
                        visitor.allocate(node);
                      }
                      long head = visitor.allocate(node);
                      visitor.setLong(head, node.dataOffset(), i);
                      visitor.store(head, 0, visitor.loadStatic(list, worker.index()));
                      visitor.storeStatic(list, worker.index(), head);
                    }
                    mutator.leaveSafeRegion();
                  }
                  return 0;
                });
            main.collect(Collect.FULL);
            for (int thread = 0; thread < 3; thread++) {
              long at = main.loadStatic(list, thread);
              for (int i = 39; i >= 0; i--, at = main.load(at, 0)) {
                assertThat(main.getLong(at, node.dataOffset())).isEqualTo(i);
              }
              assertThat(at).isZero();
            }
          });
    }
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void anExhaustedHeapThrowsAndServesAgainOnceItsObjectsAreDropped(Pairing pairing) {
    try (Heap heap = pairing.builder().set("heap", pairing.heapFor(64 << 10)).open();
        Mutator m = heap.attach()) {
      Type node = heap.recordType("Node", 1, 12);
      long frame = m.enter(1);
      long[] held = {0};
      assertThatThrownBy(
              () -> {
                for (; held[0] <= 128 << 10; held[0] += node.sizeOf(0)) {
                  long head = m.allocate(node);
                  m.store(head, 0, m.get(frame, 0));
                  m.set(frame, 0, head);
                }
              })
          .isInstanceOf(HeapExhaustedException.class);
      assertThat(held[0]).as("bytes held at exhaustion").isGreaterThan(40 << 10);
      m.set(frame, 0, 0);
      if (pairing.frees()) {
        assertThat(m.length(m.allocateArray(heap.primitiveArrayType("byte[]", 1), 40 << 10)))
            .isEqualTo(40 << 10);
      }
    }
  }

  static int count(Heap heap, Mutator mutator) {
    int[] count = {0};
    heap.forEachObject(mutator, object -> count[0]++);
    return count[0];
  }

  private static void onStage(Heap heap, int threads, BiConsumer<Stage, Mutator> body) {
    try (ThreadedStage stage = new ThreadedStage(heap, threads, 0, (worker, nanos) -> {});
        Mutator main = heap.attach()) {
      body.accept(stage, main);
    }
  }

  private static void explainFailure(Heap heap, long seed, Runnable body) {
    try {
      body.run();
    } catch (RuntimeException | AssertionError e) {
      String settings =
          heap.description().settings().stream()
              .map(s -> s.setting().name() + "=" + s.value())
              .collect(Collectors.joining(" "));
      throw new AssertionError(
          e.getMessage()
              + "\nseed "
              + seed
              + ", "
              + heap.description().collector()
              + heap.description().barriers()
              + " "
              + settings,
          e);
    }
  }
}
