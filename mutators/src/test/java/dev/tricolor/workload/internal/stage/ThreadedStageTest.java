package dev.tricolor.workload.internal.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Stage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadedStageTest {
  private final AtomicLongArray requests = new AtomicLongArray(3);

  @Test
  void eachIndexKeepsOneThreadAndTheCallerIsTheFirst() {
    Map<Integer, Set<Thread>> threads = new ConcurrentHashMap<>();
    onStage(
        (stage, main) -> {
          for (int round = 0; round < 3; round++) {
            long sum =
                stage.inParallel(
                    main,
                    (mutator, worker) -> {
                      threads
                          .computeIfAbsent(worker.index(), index -> new HashSet<>())
                          .add(Thread.currentThread());
                      return 1L << worker.index();
                    });
            assertThat(sum).isEqualTo(7);
            // This would never return if a waiting thread held up a pause.
            main.collect(Collect.FULL);
          }
        });

    assertThat(threads.get(0)).containsExactly(Thread.currentThread());
    assertThat(threads.values().stream().flatMap(Set::stream)).hasSize(3).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void oneFailureStopsTheEndlessOthersAndIsRethrown(int failing) {
    HeapFault fault = new HeapFault("broken");
    Stage.Task task =
        (mutator, worker) -> {
          while (worker.index() != failing) {
            if (worker.index() == (failing + 1) % 3) {
              worker.idle();
            } else {
              worker.beginRequest();
            }
          }
          throw fault;
        };
    onStage(
        (stage, main) -> {
          assertThatThrownBy(() -> stage.inParallel(main, task)).isSameAs(fault);
          assertThat(stage.inParallel(main, (mutator, worker) -> 1)).isEqualTo(3);
        });
  }

  @Test
  void tasksThatExhaustTheHeapLeaveNoRootsBehind() {
    onStage(
        (stage, main) -> {
          Type link = stage.heap().recordType("Link", 1, 1000);
          Stage.Task hoard =
              (mutator, worker) -> {
                long frame = mutator.enter(1);
                while (true) {
                  long next = mutator.allocate(link);
                  mutator.initialize(next, 0, mutator.get(frame, 0));
                  mutator.set(frame, 0, next);
                }
              };
          assertThatThrownBy(() -> stage.inParallel(main, hoard))
              .isInstanceOf(HeapExhaustedException.class);
          main.collect(Collect.FULL);
          List<Long> left = new ArrayList<>();
          stage.heap().forEachObject(main, left::add);
          assertThat(left).isEmpty();
        });
  }

  @Test
  void aThreadThatFailsWithAMonitorHeldBlocksNobody() {
    onStage(
        (stage, main) -> {
          int shared = main.newHandle(main.allocate(stage.heap().recordType("Lock", 0, 0)));
          Stage.Task task =
              (mutator, worker) -> {
                mutator.lock(mutator.loadHandle(shared));
                throw new IllegalStateException("holding");
              };
          assertThatThrownBy(() -> stage.inParallel(main, task)).hasMessage("holding");
        });
  }

  @Test
  void requestsAreReportedWithTheirWorker() {
    onStage(
        (stage, main) ->
            stage.inParallel(
                main,
                (mutator, worker) -> {
                  for (int i = 0; i < worker.index(); i++) {
                    worker.beginRequest();
                    worker.endRequest();
                  }
                  return 0;
                }));

    assertThat(requests).hasToString("[0, 1, 2]");
  }

  /** Closing the heap fails if the stage has left a mutator attached. */
  private void onStage(BiConsumer<Stage, Mutator> body) {
    try (Heap heap = Heap.builder().collector("serial").set("heap", "2m").open();
        ThreadedStage stage =
            new ThreadedStage(heap, 3, 1, (worker, nanos) -> requests.incrementAndGet(worker));
        Mutator main = heap.attach()) {
      body.accept(stage, main);
    }
  }
}
