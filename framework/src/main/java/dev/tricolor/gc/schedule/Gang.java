package dev.tricolor.gc.schedule;

import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.Arena;
import dev.tricolor.runtime.internal.thread.Threads;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * The collector's worker threads. The caller is worker 0 and starts at once; the others join as
 * they wake, and one that wakes too late is not waited for. So a task must claim its work, not be
 * dealt it.
 */
public final class Gang {
  private static final long SEAT = 1L << 32;
  private static final long RUNNING = SEAT - 1;

  private final Memory memory;
  private final Threads threads;
  private final int size;

  /** Open seats in the high half, helpers at work in the low half. */
  private final long state;

  private final BooleanSupplier hasSeat;
  private final BooleanSupplier isQuiet;

  // Written by the leader before it opens the seats.
  private IntConsumer task = worker -> {};
  private int workers;

  public Gang(Arena arena, Threads threads, int size) {
    this.memory = arena.memory();
    this.threads = threads;
    this.size = size;
    this.state = arena.word("gang");
    this.hasSeat = () -> memory.loadLongAcquire(state) >= SEAT;
    this.isQuiet = () -> memory.loadLongAcquire(state) == 0;
  }

  public int size() {
    return size;
  }

  public void start() {
    for (int i = 1; i < size; i++) {
      threads.start("worker " + i, this::help);
    }
  }

  /** Runs the task with distinct worker numbers below {@code workers}, one run at a time. */
  public void run(int workers, IntConsumer task) {
    if (workers == 1) {
      task.accept(0);
      return;
    }
    this.task = task;
    this.workers = workers;
    memory.storeLongRelease(state, (workers - 1) * SEAT);
    threads.signal();
    task.accept(0);
    memory.getAndAndLong(state, RUNNING);
    threads.await(isQuiet);
  }

  private void help() {
    while (true) {
      threads.await(hasSeat);
      long seen = memory.loadLongAcquire(state);
      if (seen >= SEAT && memory.compareAndSetLong(state, seen, seen - SEAT + 1)) {
        task.accept(workers - (int) (seen / SEAT));
        memory.getAndAddLong(state, -1);
        threads.signal();
      }
    }
  }
}
