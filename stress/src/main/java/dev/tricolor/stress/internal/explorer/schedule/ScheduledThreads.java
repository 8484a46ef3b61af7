package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.runtime.internal.thread.Handoff;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import dev.tricolor.runtime.internal.thread.ThreadHandle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The threads seam over a scheduler: time and chance are functions of the schedule. */
public final class ScheduledThreads implements HeapThreads {
  /** Queues are named by words of the page for null, so that their users conflict. */
  private static final int QUEUE_NAMES = 512;

  private final Scheduler scheduler;
  private final SplittableRandom random = new SplittableRandom(1);
  private int queues;
  private @Nullable List<Runnable> early = new ArrayList<>();

  public ScheduledThreads(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  @Override
  public void start(String name, Runnable body) {
    scheduler.checkAlive();
    scheduler.current.buffer.drainAll();
    if (early == null) {
      scheduler.spawn(name, body, null);
    } else {
      early.add(() -> scheduler.spawn(name, body, null));
    }
  }

  /** Until this call, threads that are started get no number and do not run. */
  public void admit() {
    Objects.requireNonNull(early).forEach(Runnable::run);
    early = null;
  }

  @Override
  public void await(BooleanSupplier condition) {
    scheduler.waits.await(condition, Long.MAX_VALUE, /* needsSignal= */ true);
  }

  @Override
  public boolean await(BooleanSupplier condition, long nanos) {
    return scheduler.waits.await(condition, nanos, /* needsSignal= */ false);
  }

  @Override
  public void signal() {
    scheduler.waits.signal();
  }

  @Override
  public ThreadHandle current() {
    return new Explorer();
  }

  @Override
  public long now() {
    return scheduler.now();
  }

  @Override
  public int random() {
    return random.nextInt();
  }

  @Override
  public <T> Handoff<T> handoff(int capacity) {
    return new Queue<>(8L * (queues++ % QUEUE_NAMES));
  }

  @Override
  public void fail(Throwable failure) {
    scheduler.fail(failure);
  }

  @Override
  public void checkAlive() {
    scheduler.checkAlive();
  }

  @Override
  public boolean isAlive() {
    return !scheduler.over;
  }

  /** The explorer plays every mutator from any of its fibers, and reports its own deadlocks. */
  private record Explorer() implements ThreadHandle {
    @Override
    public String name() {
      return "explorer";
    }

    @Override
    public boolean isCurrent() {
      return true;
    }

    @Override
    public boolean hasEnded() {
      return false;
    }

    @Override
    public List<StackTraceElement> stack() {
      return List.of();
    }
  }

  private final class Queue<T> implements Handoff<T> {
    private final ArrayDeque<T> items = new ArrayDeque<>();
    private final long name;

    Queue(long name) {
      this.name = name;
    }

    @Override
    public void add(T item) {
      scheduler.step(Point.Kind.SYNCHRONIZE, name, -1L);
      scheduler.current.buffer.drainAll();
      scheduler.visibility.wrote(Words.index(name));
      items.add(item);
    }

    @Override
    public @Nullable T poll() {
      scheduler.step(Point.Kind.SYNCHRONIZE, name, -1L);
      scheduler.visibility.read(Words.index(name));
      scheduler.visibility.catchUp();
      return items.poll();
    }

    @Override
    public boolean isEmpty() {
      scheduler.step(Point.Kind.LOAD, name, -1L);
      return items.isEmpty();
    }
  }
}
