package dev.tricolor.workload;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;

/** Where a program runs: its heap, its threads and its stopwatch. */
public interface Stage {
  /** The open heap on which the program runs. */
  Heap heap();

  /** How many threads {@link #inParallel} uses, the caller included. */
  int threads();

  /** The run's seed, from which the program takes all its random numbers. */
  long seed();

  /**
   * Runs the task once on each thread, the caller being thread 0, and returns the sum of the
   * results. If one throws, the others are stopped and the exception is rethrown here. A safepoint.
   */
  long inParallel(Mutator main, Task task);

  /** One thread's share of the work. */
  @FunctionalInterface
  interface Task {
    /** Does this thread's share with its own mutator, and returns its part of the sum. */
    long run(Mutator mutator, Worker worker);
  }

  /** One of the stage's threads. */
  interface Worker {
    /** From 0 up to {@link Stage#threads}. */
    int index();

    /** Starts one request, for the latency figures. A safepoint. */
    void beginRequest();

    /** Ends the request, and records its latency. */
    void endRequest();

    /** Gives way to other threads, in a loop that waits for them. A safepoint. */
    void idle();
  }
}
