package dev.tricolor.gc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.config.Settings;
import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.CheckedMemory;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import dev.tricolor.runtime.internal.mutator.HeapRuntime;
import dev.tricolor.runtime.internal.thread.NativeThreads;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What the runtime promises to a collector. */
class CollectorApiTest {
  private static final int HEAP = 4096;
  private static final int ARENA = 8 << 20;

  private final NativeThreads threads = new NativeThreads();
  private final NativeMemory memory = NativeMemory.allocate(ARENA);
  private final List<GcEvent> events = new CopyOnWriteArrayList<>();
  private final List<String> calls = new ArrayList<>();

  private record Design(Set<Trait> declared, Function<Context, Collector> factory)
      implements CollectorDesign {
    @Override
    public String name() {
      return "mine";
    }

    @Override
    public String summary() {
      return "";
    }

    @Override
    public Set<Trait> traits(Settings settings) {
      return declared;
    }

    @Override
    public Collector create(Context context) {
      return factory.apply(context);
    }
  }

  /** Frees nothing. */
  private static class Bumping implements Collector {
    final Context context;
    private final BumpSpace space;

    Bumping(Context context) {
      this.context = context;
      this.space = new BumpSpace(context.arena(), "objects");
    }

    @Override
    public void start() {
      space.place(context.heap().start(), context.heap().start(), context.heap().end());
    }

    @Override
    public boolean tryAllocate(Allocation request) {
      return space.allocate(request.bytes(), request.bytes(), request.span())
          && request.grant(false);
    }

    @Override
    public void collectAll() {}

    @Override
    public void forEachObject(LongConsumer visitor) {
      context.objects().forEachObject(space.start(), space.top(), visitor);
    }

    @Override
    public long usedBytes() {
      return space.usedBytes();
    }
  }

  /** A part that Tricolor does not know. */
  public interface Tally {
    long word();
  }

  public record Counts(Memory memory, Tally births, Tally stores) implements Barrier {
    @Override
    public void afterAllocate(BarrierContext thread, long object) {
      memory.getAndAddLong(births.word(), 1);
    }

    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.getAndAddLong(stores.word(), 1);
    }
  }

  @AfterEach
  void close() {
    threads.shutDown();
    memory.free();
  }

  @Test
  void aPartThatImpliesAnUndeclaredTraitIsRefusedByThatTraitsName() {
    assertThatThrownBy(
            () ->
                open(
                    Set.of(),
                    context -> {
                      Gang.forPauses(context);
                      return new Bumping(context);
                    }))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("collector mine", "PARALLEL");
    assertThatThrownBy(
            () ->
                open(
                    Set.of(),
                    context -> {
                      Cycle unused =
                          new Cycle(
                              context, Gang.alone(context), List.of(Step.pause("Start", () -> {})));
                      return new Bumping(context);
                    }))
        .hasMessageContaining("CONCURRENT");
  }

  @Test
  void aBarrierGetsPartsOfTheCollectorsOwnTypeByNameAndMayUseTheirTablesWhenVerified() {
    long[] words = new long[2];
    HeapRuntime heap =
        open(
            Set.of(),
            context -> {
              words[0] = context.arena().word("births");
              words[1] = context.arena().word("others");
              context.bindBarriers(
                  new Parts()
                      .offer(Tally.class, "births", () -> words[0])
                      .offer(Tally.class, () -> words[1]));
              return new Bumping(context);
            },
            NamedBarrier.of(Counts.class));

    try (Mutator mutator = heap.attach()) {
      long node = mutator.allocate(nodeOf(heap));
      mutator.store(node, 0, node);
      mutator.store(node, 0, 0);
    }
    assertThat(memory.loadLong(words[0])).isEqualTo(1);
    assertThat(memory.loadLong(words[1])).isEqualTo(2);
  }

  @Test
  void aCollectorKeepsStateForEachThreadAndHearsItComeAndGo() {
    HeapRuntime heap =
        open(
            Set.of(),
            context ->
                new Bumping(context) {
                  final PerThread<int[]> requests = new PerThread<>(context, () -> new int[1]);

                  @Override
                  public void attached(GcThread mutator) {
                    calls.add(mutator.id() + " came");
                  }

                  @Override
                  public void beforeAllocation(Allocation request) {
                    requests.get(request.thread())[0]++;
                  }

                  @Override
                  public void detached(GcThread mutator) {
                    calls.add(mutator.id() + " left after " + requests.get(mutator)[0]);
                  }
                });
    Type node = nodeOf(heap);

    try (Mutator first = heap.attach()) {
      first.allocate(node);
      first.enterSafeRegion();
      try (Mutator second = heap.attach()) {
        second.allocate(node);
        second.allocate(node);
      }
    }
    assertThat(calls).containsExactly("0 came", "1 came", "1 left after 2", "0 left after 1");
  }

  @Test
  void aFailedAllocationWaitsThenRetriesThenCollectsBeforeTheHeapIsExhausted() {
    HeapRuntime heap =
        open(
            Set.of(),
            context ->
                new Bumping(context) {
                  @Override
                  public boolean tryAllocate(Allocation request) {
                    calls.add("try");
                    return false;
                  }

                  @Override
                  public boolean awaitRoom(Allocation request) {
                    calls.add("wait");
                    return false;
                  }

                  @Override
                  public void collectAll() {
                    calls.add(context.world().isStopped() ? "collect" : "collect beside mutators");
                  }
                });

    try (Mutator mutator = heap.attach()) {
      assertThatThrownBy(() -> mutator.allocate(nodeOf(heap)))
          .isInstanceOf(HeapExhaustedException.class);
    }
    assertThat(calls).containsExactly("try", "wait", "try", "collect", "try");
  }

  @Test
  void aWaitForACyclesEndFinishesTheOneUnderWayAndStartsNone() {
    AtomicInteger ended = new AtomicInteger();
    List<Step> steps =
        List.of(Step.pause("Start", () -> {}), Step.atOnce("End", ended::incrementAndGet));
    List<Cycle> cycles = new ArrayList<>();
    HeapRuntime heap =
        open(
            Set.of(Trait.CONCURRENT),
            context -> {
              cycles.add(new Cycle(context, Gang.alone(context), steps));
              return new Bumping(context);
            });

    try (Mutator mutator = heap.attach()) {
      GcThread self = ((MutatorThread) mutator).participant();
      cycles.get(0).awaitEnd(self);
      assertThat(ended).hasValue(0);
      cycles.get(0).startNow(self);
      cycles.get(0).awaitEnd(self);
      cycles.get(0).awaitEnd(self);
      assertThat(ended).hasValue(1);
    }
  }

  @Test
  void twoCyclesRunAtOnceAndEachReportsToItsOwnCollection() {
    AtomicInteger arrived = new AtomicInteger();
    List<Cycle> cycles = new ArrayList<>();
    HeapRuntime heap =
        open(
            Set.of(Trait.CONCURRENT, Trait.PARALLEL),
            context -> {
              for (String name : List.of("young", "old")) {
                int own = cycles.size();
                cycles.add(
                    new Cycle(
                        context,
                        Gang.forCycles(context),
                        List.of(
                            Step.pause(name, () -> {}),
                            // Neither ends until both have begun it.
                            Step.concurrently(
                                Step.Kind.MARK,
                                name,
                                arrived::incrementAndGet,
                                slice -> arrived.get() == 2),
                            Step.atOnce(
                                "report", () -> cycles.get(own).collection().sum(name, 1)))));
              }
              return new Bumping(context);
            });

    try (Mutator mutator = heap.attach()) {
      cycles.forEach(Cycle::request);
      ((MutatorThread) mutator)
          .participant()
          .awaitSafely(() -> cycles.stream().allMatch(Cycle::isIdle));
    }
    assertThat(of(GcEvent.Collected.class))
        .extracting(GcEvent.Collected::id)
        .containsExactlyInAnyOrder(0, 1);
    assertThat(of(GcEvent.Figure.class).stream().map(figure -> figure.name() + figure.id()))
        .containsExactlyInAnyOrderElementsOf(
            of(GcEvent.Pause.class).stream().map(pause -> pause.name() + pause.id()).toList());
  }

  private <T> List<T> of(Class<T> type) {
    return events.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private static Type nodeOf(HeapRuntime heap) {
    return heap.machine().types().record("Node", 1, 0, null);
  }

  private HeapRuntime open(
      Set<Trait> traits, Function<Context, Collector> factory, NamedBarrier... barriers) {
    Map<String, String> settings = Map.of("heap", "" + HEAP, "max-threads", "2", "verify", "on");
    Setup setup =
        new Setup(new Design(traits, factory), List.of(barriers), settings)
            .withListeners(List.of(events::add));
    HeapRuntime heap =
        new HeapRuntime(
            setup, CheckedMemory.over(memory, ArenaLayout.heapRange(HEAP), ARENA), threads);
    heap.machine().start();
    return heap;
  }
}
