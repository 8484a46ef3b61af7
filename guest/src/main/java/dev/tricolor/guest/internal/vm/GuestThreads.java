package dev.tricolor.guest.internal.vm;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.mutator.ThreadMutator;
import dev.tricolor.runtime.internal.world.RootStack;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The threads of a guest: how they start, wait, end, and are stopped when the guest ends. */
public final class GuestThreads {
  /**
   * The host's stack for each byte of frames. A host's overflow could strike inside a barrier or a
   * pause, so the guest's must come first. Pages that are not touched cost nothing.
   */
  public static final int HOST_STACK_FACTOR = 128;

  private static final long MAX_HOST_STACK = 4L << 30;

  /** A very large stack has a smaller factor, but still one that suffices for ordinary frames. */
  private static final int MIN_FACTOR = 16;

  private final GuestVm vm;
  private final Supplier<Mutator> attach;
  private final ThreadObjects objects;
  private final Map<Long, GuestThread> byNumber = new ConcurrentHashMap<>();
  private final AtomicLong numbers = new AtomicLong();
  private final LongAdder elidedByDeparted = new LongAdder();

  /** Those whose mutators are ours to close, and how many such are starting. Guarded by this. */
  private final Set<GuestThread> attached = new HashSet<>();

  private int starting;
  private int nonDaemons;
  private final Set<GuestThread> borrowed = ConcurrentHashMap.newKeySet();

  public volatile @Nullable Anchor mainGroup;

  GuestThreads(GuestVm vm, Supplier<Mutator> attach) {
    this.vm = vm;
    this.attach = attach;
    objects = ThreadObjects.of(vm);
  }

  /**
   * Runs a body on a new thread of the host, which joins the heap. The future completes once it
   * has, or with the reason why it cannot. Whatever the body throws ends the guest.
   */
  public CompletableFuture<GuestThread> spawn(
      String name, long stackBytes, Consumer<GuestThread> body) {
    CompletableFuture<GuestThread> joined = new CompletableFuture<>();
    long bytes = Math.min(Math.max(stackBytes, vm.stackBytes()), MAX_HOST_STACK / MIN_FACTOR);
    Runnable life = () -> live(bytes, joined, body);
    Thread host = new Thread(null, life, name, Math.min(MAX_HOST_STACK, HOST_STACK_FACTOR * bytes));
    host.setDaemon(true);
    synchronized (this) {
      starting++;
    }
    try {
      host.start();
    } catch (OutOfMemoryError refused) {
      joined(null);
      joined.completeExceptionally(refused);
    }
    return joined;
  }

  private void live(long bytes, CompletableFuture<GuestThread> joined, Consumer<GuestThread> body) {
    GuestThread thread;
    try {
      thread = new GuestThread(vm, (ThreadMutator) attach.get(), bytes);
    } catch (RuntimeException refused) {
      joined(null);
      joined.completeExceptionally(refused);
      return;
    }
    joined(thread);
    joined.complete(thread);
    try {
      body.accept(thread);
    } catch (Halted expected) {
      // The guest has ended already.
    } catch (RuntimeException | Error e) {
      vm.fail(e);
    }
    if (!thread.blocking.isAbandoned()) {
      close(thread);
      thread.frames.free();
    }
  }

  private synchronized void joined(@Nullable GuestThread thread) {
    starting--;
    if (thread != null) {
      attached.add(thread);
    }
  }

  private void close(GuestThread thread) {
    thread.mutator.close();
    // This takes a lock in the heap's memory, which may be freed once no thread is attached.
    thread.mutator.mapFrames(RootStack.EMPTY);
    synchronized (this) {
      elidedByDeparted.add(thread.elidedBarriers);
      attached.remove(thread);
    }
  }

  /** Lets a thread that has a mutator already run guest code, until the guest is stopped. */
  public GuestThread borrow(Mutator mutator) {
    GuestThread thread = new GuestThread(vm, (ThreadMutator) mutator, vm.stackBytes());
    borrowed.add(thread);
    return thread;
  }

  /** Gives a thread that the guest did not start a {@code Thread} in the main group. */
  public void introduce(GuestThread thread, String name) {
    objects.create(thread, Objects.requireNonNull(mainGroup), name);
    register(thread, thread.current(), thread);
  }

  private void register(GuestThread writer, long object, GuestThread thread) {
    long number = numbers.incrementAndGet();
    byNumber.put(number, thread);
    objects.number().set(writer, object, number);
    objects.status().set(writer, objects.stateOf(writer, object), ThreadStatus.RUNNABLE.bits);
  }

  /** {@code Thread.start}. The object is alive on return, and does not run before that. */
  public void start(Local object) {
    GuestThread parent = object.thread();
    long stackBytes = 2 * objects.stackSize().get(parent, objects.stateOf(parent, object.get()));
    boolean daemon = objects.daemon().get(parent, objects.stateOf(parent, object.get())) != 0;
    String name = vm.strings.read(parent, vm.field(ThreadObjects.THREAD, "name").get(object));
    CompletableFuture<Integer> handle = new CompletableFuture<>();
    int held = parent.newHandle();
    parent.mutator.storeHandle(held, object.get());
    Consumer<GuestThread> body = child -> run(child, child.blocking.during(handle::join), daemon);
    try {
      GuestThread child = parent.blocking.during(() -> spawn(name, stackBytes, body).join());
      register(parent, object.get(), child);
      countNonDaemons(daemon ? 0 : 1);
      handle.complete(held);
    } catch (CompletionException refused) {
      vm.machine.threads().checkAlive();
      parent.mutator.releaseHandle(held);
      throw parent.raise(
          "OutOfMemoryError",
          "unable to create native thread: "
              + Objects.requireNonNull(refused.getCause()).getMessage());
    }
  }

  private void run(GuestThread thread, int handle, boolean daemon) {
    thread.currentRoot().set(thread.mutator.loadHandle(handle));
    thread.carrier().set(thread.current());
    thread.mutator.releaseHandle(handle);
    GuestMethod run = objects.number().owner.method("run", "()V");
    var unused = runToEnd(thread, () -> thread.callVirtual(run, thread.carrier()));
    countNonDaemons(daemon ? 0 : -1);
  }

  /** Runs a thread's work and ends its {@code Thread}. False if an exception escaped the work. */
  public boolean runToEnd(GuestThread thread, Runnable work) {
    GuestClass threads = objects.number().owner;
    Local self = thread.carrier();
    boolean completed = attempt(work);
    if (!completed) {
      Local exception = thread.keep(thread.caught());
      GuestMethod dispatch = threads.method("dispatchUncaughtException", "(");
      if (!attempt(() -> thread.call(dispatch, self, exception))) {
        System.err.printf(
            "%nException: %s thrown from the UncaughtExceptionHandler in thread \"%s\"%n",
            vm.heap.classOf(thread.caught()),
            vm.strings.read(thread, threads.field("name").get(self)));
      }
    }
    var unused = attempt(() -> thread.call(threads.method("exit", "()V"), self));
    Locking.lock(thread, self.get());
    byNumber.remove(objects.number().get(self));
    setStatus(thread, ThreadStatus.TERMINATED);
    objects.number().set(self, 0L);
    vm.locking.notify(thread, self.get(), true);
    Locking.unlock(thread, self.get());
    return completed;
  }

  /** False if the guest threw. */
  public static boolean attempt(Runnable work) {
    try {
      work.run();
      return true;
    } catch (Thrown thrown) {
      return false;
    }
  }

  private synchronized void countNonDaemons(int change) {
    nonDaemons += change;
    notifyAll();
  }

  /** Call it in a safe region. */
  public synchronized void awaitNonDaemons() {
    try {
      while (nonDaemons > 0 && vm.isRunning()) {
        wait();
      }
    } catch (InterruptedException e) {
      throw new Halted();
    }
  }

  /** The thread of a {@code Thread} that is alive. */
  public @Nullable GuestThread find(GuestThread reader, long object) {
    return byNumber.get(objects.number().get(reader, object));
  }

  public List<GuestThread> alive() {
    return List.copyOf(byNumber.values());
  }

  public void setStatus(GuestThread thread, ThreadStatus status) {
    objects.status().set(thread, objects.stateOf(thread, thread.carrier().get()), status.bits);
  }

  public boolean isInterrupted(GuestThread thread) {
    return objects.interrupted().get(thread.carrier()) != 0;
  }

  public void throwIfInterrupted(GuestThread thread, @Nullable String message) {
    if (isInterrupted(thread)) {
      objects.interrupted().set(thread.carrier(), false);
      throw thread.raise("InterruptedException", message);
    }
  }

  /** Waits until the condition holds, the thread is interrupted, or the time is up. */
  public void awaitAlarm(GuestThread thread, BooleanSupplier condition, long nanos) {
    long start = System.nanoTime();
    for (long left = nanos;
        left > 0 && !condition.getAsBoolean() && !isInterrupted(thread);
        left = nanos - (System.nanoTime() - start)) {
      thread.blocking.await(thread.blocking.alarm, left);
    }
  }

  /** It reads the counts of running threads without their leave, which is enough for a figure. */
  public synchronized long elidedBarriers() {
    return elidedByDeparted.sum()
        + Stream.concat(attached.stream(), borrowed.stream())
            .mapToLong(thread -> thread.elidedBarriers)
            .sum();
  }

  /**
   * Once the guest has ended: returns when all its threads have left the heap. A running thread
   * leaves at its next poll. Call it in a safe region.
   */
  void stopAll() {
    for (List<GuestThread> left = remaining(); left != null; left = remaining()) {
      for (GuestThread thread : left) {
        if (thread.blocking.tryAbandon()) {
          close(thread);
        } else {
          thread.mutator.participant().probe();
        }
      }
      LockSupport.parkNanos(100_000);
    }
    for (GuestThread thread : borrowed) {
      thread.mutator.mapFrames(RootStack.EMPTY);
    }
  }

  private synchronized @Nullable List<GuestThread> remaining() {
    notifyAll();
    return attached.isEmpty() && starting == 0 ? null : List.copyOf(attached);
  }
}
