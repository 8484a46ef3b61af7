package dev.tricolor.runtime.internal.hang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.mutator.HeapRuntime;
import dev.tricolor.runtime.internal.thread.NativeThreads;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The test takes each look itself, so nothing here depends on the clock. */
class HangWatchTest {
  private final NativeThreads threads = new NativeThreads();
  private final List<String> notices = new ArrayList<>();
  private NativeMemory memory;
  private HeapRuntime runtime;
  private HangWatch watch;
  private Type node;

  /** Each store waits for the test. */
  public record Gate() implements Barrier {
    static final Semaphore ENTERED = new Semaphore(0);
    static final Semaphore OPEN = new Semaphore(0);

    @Override
    public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      ENTERED.release();
      OPEN.acquireUninterruptibly();
    }
  }

  /** Its drain waits for the test, in a method that takes remembered slots. */
  public record SlowDrain() implements RememberingBarrier, Remembered {
    @Override
    public void drain(Remembered collector) {
      slot(0);
    }

    @Override
    public void slot(long slot) {
      Gate.ENTERED.release();
      Gate.OPEN.acquireUninterruptibly();
    }

    @Override
    public void object(long holder) {}

    @Override
    public void slotsIn(long from, long to) {}

    @Override
    public void objectsIn(long from, long to) {}
  }

  @AfterEach
  void close() {
    threads.shutDown();
    memory.free();
  }

  @Test
  void aLateThreadIsToldOfAfterThreeLooksAndWithoutVerifyIsNeverAFault() {
    open("off");
    Mutator late = runtime.attach();
    CompletableFuture<Void> other = onAnotherThread(mutator -> mutator.collect(Collect.FULL));
    await(((MutatorThread) late).participant()::isWanted);

    look(3);
    assertThat(notices).isEmpty();
    look(100);
    assertThat(notices).hasSize(2);
    assertThat(notices.get(0))
        .contains(Thread.currentThread().getName(), "has held up a safepoint for 3 s");
    assertThat(notices.get(1)).contains("for 24 s");
    late.close();
    other.join();
  }

  @Test
  void underVerifyALateThreadIsAFaultAfterTwentySeconds() {
    open("on");
    Mutator late = runtime.attach();
    CompletableFuture<Void> other = onAnotherThread(mutator -> mutator.collect(Collect.FULL));
    await(((MutatorThread) late).participant()::isWanted);

    look(20);
    assertThatThrownBy(() -> look(1))
        .isInstanceOf(HeapFault.class)
        .hasMessageContaining("has held up a safepoint for 20 s");
    late.close();
    other.join();
  }

  @Test
  void aThreadThatHasEndedWithItsMutatorOpenIsNamed() throws InterruptedException {
    open("off");
    Mutator[] left = new Mutator[1];
    Thread thread = new Thread(() -> left[0] = runtime.attach(), "careless");
    thread.start();
    thread.join();
    CompletableFuture<Void> other = onAnotherThread(mutator -> mutator.collect(Collect.FULL));
    await(((MutatorThread) left[0]).participant()::isWanted);

    look(4);
    assertThat(notices)
        .singleElement()
        .asString()
        .contains("\"careless\"", "ended without closing");
    left[0].close();
    other.join();
  }

  @Test
  void aMutatorThatNobodyWaitsForMayStayIdle() {
    open("on");
    try (Mutator idle = runtime.attach()) {
      idle.allocate(node);
      look(100);
    }
    assertThat(notices).isEmpty();
  }

  @Test
  void aThreadThatIsAlwaysSeenInAHookIsStuckOnlyIfItDoesNotPoll() {
    open("on", NamedBarrier.of(Gate.class));
    int stores = 50;
    CompletableFuture<Void> other =
        onAnotherThread(
            mutator -> {
              long object = mutator.allocate(node);
              for (int i = 0; i <= stores; i++) {
                mutator.store(object, 0, 0);
                mutator.poll();
              }
            });
    for (int i = 0; i < stores; i++) {
      Gate.ENTERED.acquireUninterruptibly();
      look(1);
      Gate.OPEN.release();
    }
    assertThat(notices).isEmpty();

    Gate.ENTERED.acquireUninterruptibly();
    assertThatThrownBy(() -> look(22)).hasMessageContainingAll("in barrier", "for 20 s");
    Gate.OPEN.release();
    other.join();
  }

  @Test
  void aDrainThatIsHandingOverSlotsIsALongPauseAndNoFault() {
    open("serial", "on", NamedBarrier.of(SlowDrain.class));
    CompletableFuture<Void> other = onAnotherThread(mutator -> mutator.collect(Collect.YOUNG));
    Gate.ENTERED.acquireUninterruptibly();

    look(30);
    assertThat(notices).singleElement().asString().contains("a pause has lasted 8 s");
    Gate.OPEN.release();
    other.join();
  }

  @Test
  void aWaitForAMonitorIsAFaultOnlyIfItsHolderDoesNotRun() {
    open("on");
    Mutator holder = runtime.attach();
    Statics shared = holder.newStatics(1);
    holder.storeStatic(shared, 0, holder.allocate(node));
    holder.lock(holder.loadStatic(shared, 0));
    CompletableFuture<Void> other =
        onAnotherThread(mutator -> mutator.lock(mutator.loadStatic(shared, 0)));
    await(
        () ->
            runtime.machine().safepoints().mutators().stream()
                .anyMatch(mutator -> mutator.monitorWait() != 0));

    look(50);
    assertThat(notices).singleElement().asString().contains("has waited 8 s for a monitor");
    holder.enterSafeRegion();
    assertThatThrownBy(() -> look(21)).hasMessageContaining("has waited 20 s for a monitor");
    holder.close();
    other.join();
  }

  @Test
  void aMutatorChangesThreadsBeforeItsFirstUseOrInASafeRegion() {
    open("on");
    Mutator passed = runtime.attach();
    CompletableFuture.runAsync(
            () -> {
              passed.allocate(node);
              passed.enterSafeRegion();
            },
            task -> new Thread(task).start())
        .join();
    passed.leaveSafeRegion();
    assertThat(passed.allocate(node)).isNotZero();

    assertThatThrownBy(
            CompletableFuture.runAsync(passed::poll, task -> new Thread(task, "thief").start())
                ::join)
        .hasMessageContaining("thread \"thief\" used the mutator of thread");
  }

  private void open(String verify, NamedBarrier... barriers) {
    open("marksweep", verify, barriers);
  }

  private void open(String collector, String verify, NamedBarrier... barriers) {
    Setup setup =
        new Setup(
            new Catalog(getClass().getClassLoader()).collector(collector),
            List.of(barriers),
            Map.of("heap", "1m", "verify", verify, "max-threads", "2"),
            List.of(),
            false);
    memory = NativeMemory.allocate(DryRun.measure(setup).arena().size());
    runtime = new HeapRuntime(setup, memory, threads);
    runtime.machine().start();
    node = runtime.machine().types().record("node", 1, 0, null);
    watch = new HangWatch(runtime.machine(), threads::started, notices::add);
  }

  private CompletableFuture<Void> onAnotherThread(Consumer<Mutator> work) {
    return CompletableFuture.runAsync(
        () -> {
          try (Mutator mutator = runtime.attach()) {
            work.accept(mutator);
          }
        },
        task -> new Thread(task).start());
  }

  private void await(BooleanSupplier condition) {
    threads.await(condition);
  }

  private void look(int times) {
    for (int i = 0; i < times; i++) {
      watch.look();
    }
  }
}
