package dev.tricolor.runtime.internal.thread;

import dev.tricolor.fault.HeapFault;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jctools.queues.varhandle.MpmcVarHandleArrayQueue;
import org.jspecify.annotations.Nullable;

/** Real threads. A waiter spins briefly, then parks until a signaller finds its condition true. */
public final class NativeThreads implements HeapThreads {
  private static final int SPINS = 256;
  private static final int YIELDS = 4;
  private static final int SEATS = 2048;
  private static final long BRIEF_NANOS = 300_000;

  /** A waiter that nobody signals looks again after this long. */
  private static final long NAP_NANOS = 100_000_000;

  private static final ThreadLocal<Waiter> SELF = ThreadLocal.withInitial(Waiter::new);

  private final long origin = System.nanoTime();
  private final List<Thread> started = new CopyOnWriteArrayList<>();
  private final AtomicReferenceArray<@Nullable Waiter> parked = new AtomicReferenceArray<>(SEATS);
  private final AtomicInteger seatsUsed = new AtomicInteger();
  private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();

  private static final class Waiter {
    final Thread thread = Thread.currentThread();
    volatile @Nullable BooleanSupplier condition;
  }

  @Override
  public void start(String name, Runnable body) {
    Thread thread = new Thread(body, "tricolor " + name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((dying, thrown) -> fail(thrown));
    started.add(thread);
    thread.start();
  }

  @Override
  public void await(BooleanSupplier condition) {
    await(condition, Long.MAX_VALUE);
  }

  @Override
  public boolean await(BooleanSupplier condition, long nanos) {
    for (int i = 0; i < SPINS + YIELDS; i++) {
      if (condition.getAsBoolean()) {
        return true;
      }
      if (i < SPINS) {
        Thread.onSpinWait();
      } else {
        letOthersRun();
      }
    }
    return park(condition, nanos);
  }

  @Override
  public void awaitBriefly(BooleanSupplier condition) {
    for (long start = now(); !condition.getAsBoolean() && now() - start < BRIEF_NANOS; ) {
      letOthersRun();
    }
    await(condition);
  }

  @Override
  public void signal() {
    // Pairs with taking a seat: either this sees the waiter, or the waiter sees the caller's
    // change.
    VarHandle.fullFence();
    for (int seat = seatsUsed.get() - 1; seat >= 0; seat--) {
      Waiter waiter = parked.get(seat);
      if (waiter != null) {
        BooleanSupplier condition = waiter.condition;
        if (condition != null && (!isAlive() || condition.getAsBoolean())) {
          LockSupport.unpark(waiter.thread);
        }
      }
    }
  }

  @Override
  public ThreadHandle current() {
    return new NativeThreadHandle(Thread.currentThread());
  }

  public List<ThreadHandle> started() {
    return started.stream().<ThreadHandle>map(NativeThreadHandle::new).toList();
  }

  @Override
  public long now() {
    return System.nanoTime() - origin;
  }

  @Override
  public int random() {
    return ThreadLocalRandom.current().nextInt();
  }

  @Override
  public <T> Handoff<T> handoff(int capacity) {
    return new NativeHandoff<>(new MpmcVarHandleArrayQueue<>(Math.max(2, capacity)));
  }

  @Override
  public void fail(Throwable thrown) {
    failure.compareAndSet(
        null,
        thrown instanceof RuntimeException unchecked
            ? unchecked
            : new HeapFault("a heap thread threw " + thrown, thrown));
    signal();
  }

  @Override
  public void checkAlive() {
    RuntimeException thrown = failure.get();
    if (thrown != null) {
      throw thrown;
    }
  }

  @Override
  public boolean isAlive() {
    return failure.get() == null;
  }

  /** Ends every started thread at its next wait, and returns when all have ended. */
  public void shutDown() {
    shutDown(Long.MAX_VALUE, late -> {});
  }

  /** After each period, {@code late} is shown the thread that is waited for. It may throw. */
  public void shutDown(long periodMs, Consumer<ThreadHandle> late) {
    fail(new IllegalStateException("the heap is closed"));
    boolean interrupted = false;
    for (Thread thread : started) {
      while (thread.isAlive()) {
        try {
          thread.join(periodMs);
          if (thread.isAlive()) {
            late.accept(new NativeThreadHandle(thread));
          }
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  // With more threads than cores, the thread that is waited for may need this core.
  @SuppressWarnings("ThreadPriorityCheck")
  private static void letOthersRun() {
    Thread.yield();
  }

  private boolean park(BooleanSupplier condition, long nanos) {
    Waiter self = SELF.get();
    self.condition = condition;
    int seat = takeSeat(self);
    boolean interrupted = false;
    try {
      long start = now();
      while (!condition.getAsBoolean()) {
        checkAlive();
        long left = nanos - (now() - start);
        if (left <= 0) {
          return false;
        }
        interrupted |= Thread.interrupted();
        LockSupport.parkNanos(Math.min(left, NAP_NANOS));
      }
      return true;
    } finally {
      parked.set(seat, null);
      self.condition = null;
      if (interrupted) {
        self.thread.interrupt();
      }
    }
  }

  private int takeSeat(Waiter waiter) {
    int seat = 0;
    while (parked.get(seat) != null || !parked.compareAndSet(seat, null, waiter)) {
      seat = (seat + 1) % SEATS;
    }
    seatsUsed.accumulateAndGet(seat + 1, Math::max);
    return seat;
  }

  /** A handle on a thread of the host. */
  private record NativeThreadHandle(Thread thread) implements ThreadHandle {
    @Override
    public String name() {
      return thread.getName();
    }

    @Override
    public boolean isCurrent() {
      return thread == Thread.currentThread();
    }

    @Override
    public boolean hasEnded() {
      return !thread.isAlive();
    }

    @Override
    public List<StackTraceElement> stack() {
      return List.of(thread.getStackTrace());
    }
  }

  /** A hand-off over a JCTools queue. */
  private record NativeHandoff<T>(Queue<T> queue) implements Handoff<T> {

    @Override
    public void add(T item) {
      queue.add(item);
    }

    @Override
    public @Nullable T poll() {
      return queue.poll();
    }

    @Override
    public boolean isEmpty() {
      return queue.isEmpty();
    }
  }
}
