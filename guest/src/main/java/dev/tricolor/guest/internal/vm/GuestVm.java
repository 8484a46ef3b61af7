package dev.tricolor.guest.internal.vm;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.mutator.ThreadMutator;
import dev.tricolor.runtime.internal.root.RootQueue;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.support.internal.process.Supervisor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One guest, on one heap. */
public final class GuestVm {
  private static final String PRIMITIVE_LETTERS = "ZBCSIFJDV";
  private static final List<String> PRIMITIVE_NAMES =
      List.of("boolean", "byte", "char", "short", "int", "float", "long", "double", "void");

  public final GuestOptions options;
  public final Machine machine;
  public final GuestHeap heap;
  public final Hierarchy hierarchy;
  public final Namespace boot;
  public final BootClasses bootClasses;
  public final GuestThreads threads;
  public final GuestStrings strings = new GuestStrings();
  public final Locking locking = new Locking();
  public final Registry<FrameMap> frameMaps = new Registry<>();
  public final Registry<GuestMethod> methods = new Registry<>();

  /** Where the collector puts the references that it has cleared. */
  public final RootQueue pendingReferences;

  final Registry<GuestClass> classes = new Registry<>();
  final Registry<Namespace> namespaces = new Registry<>();

  private final List<GuestClass> primitives = new ArrayList<>();
  private final WellKnown known;
  private final AtomicLong hiddenClasses = new AtomicLong();
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private @Nullable Function<GuestMethod, Code> engine;

  public volatile @Nullable Anchor spareOutOfMemoryError;

  /** Why the guest last got an {@code OutOfMemoryError}. */
  public volatile @Nullable HeapExhaustedException lastExhaustion;

  /** The caller's mutator serves only to find the heap's parts. */
  public GuestVm(Heap heap, Mutator caller, GuestOptions options) {
    this.options = options;
    this.heap = GuestHeap.of((ThreadMutator) caller);
    machine = ((ThreadMutator) caller).machine();
    hierarchy = new Hierarchy(machine.types(), this.heap);
    pendingReferences = machine.globals().newQueue();
    boot = new Namespace(this, null, "");
    bootClasses = new BootClasses(boot);
    for (int i = 0; i < PRIMITIVE_NAMES.size(); i++) {
      primitives.add(
          new GuestClass(boot, PRIMITIVE_NAMES.get(i), PRIMITIVE_LETTERS.charAt(i), null));
    }
    known = WellKnown.of(this);
    threads = new GuestThreads(this, heap::attach);
  }

  /** Before any guest code runs: what makes a method runnable. It must reach no safepoint. */
  public void runWith(Function<GuestMethod, Code> engine) {
    this.engine = engine;
  }

  Function<GuestMethod, Code> engine() {
    return Objects.requireNonNull(engine);
  }

  public WellKnown known() {
    return known;
  }

  /** Room for a thread's frames. An interpreted frame is about twice as large as HotSpot's. */
  long stackBytes() {
    return 2 * machine.options().stackBytes();
  }

  long nextHiddenNumber() {
    return hiddenClasses.incrementAndGet();
  }

  public @Nullable GuestClass primitive(char letter) {
    int index = PRIMITIVE_LETTERS.indexOf(letter);
    return index < 0 ? null : primitives.get(index);
  }

  public GuestClass primitive(String name) {
    return primitives.get(PRIMITIVE_NAMES.indexOf(name));
  }

  /** A class that every JDK has. */
  public GuestClass bootClass(String name) {
    return Objects.requireNonNull(bootClasses.find(name), name);
  }

  public GuestField field(String owner, String name) {
    return bootClass(owner).field(name);
  }

  public GuestMethod method(String owner, String name, String descriptorStart) {
    return bootClass(owner).method(name, descriptorStart);
  }

  public boolean isInstance(long object, String bootClass) {
    return object != 0 && heap.classOf(object).isSubtypeOf(bootClass(bootClass));
  }

  public boolean isRunning() {
    return !status.isDone();
  }

  void checkRunning() {
    if (status.isDone()) {
      throw new Halted();
    }
  }

  /** Ends the guest, unless it has ended already. */
  public void exit(int code) {
    status.complete(code);
    machine.threads().signal();
  }

  /** Ends the guest for a reason that it cannot catch. */
  public void fail(Throwable reason) {
    status.completeExceptionally(reason);
    if (!(reason instanceof BadInputException || reason instanceof HeapExhaustedException)) {
      machine.threads().fail(reason); // The thread may have died in a pause, or with a lock.
    }
    machine.threads().signal();
  }

  /**
   * Waits for the guest to end, and returns its status or throws why it failed. In a safe region.
   */
  public int awaitExit() {
    machine.threads().await(status::isDone);
    try {
      return status.join();
    } catch (CompletionException e) {
      throw Supervisor.unchecked(e.getCause());
    }
  }

  /** Ends the guest if need be, and takes its threads off the heap. In a safe region. */
  public void stop() {
    exit(0);
    threads.stopAll();
  }
}
