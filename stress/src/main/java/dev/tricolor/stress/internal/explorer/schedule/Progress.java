package dev.tricolor.stress.internal.explorer.schedule;

import org.jspecify.annotations.Nullable;

/** Counts an execution's steps, and tells a thread that spins from one that gets somewhere. */
final class Progress {
  /** A thread that has changed nothing for this many steps is taken to be spinning. */
  private static final int SPIN = 400;

  /** No thread keeps the others from running for longer. */
  private static final int QUANTUM = 5000;

  private static final int LOOK_EVERY = 32;

  private final Words words;
  private final long limit;
  private long steps;
  private long turnStart;
  private long lastOperation;
  private long lastChange;
  private int changesSeen;

  /** More steps in which no operation begins are a livelock, as is a tenth with no change. */
  Progress(Words words, long limit) {
    this.words = words;
    this.limit = limit;
  }

  long steps() {
    return steps;
  }

  void operationBegan() {
    lastOperation = steps;
  }

  void turnBegan() {
    turnStart = steps;
  }

  /** Counts a step. True now and then, when it is time to {@link #look}. */
  boolean step() {
    return (++steps & (LOOK_EVERY - 1)) == 0;
  }

  /** The livelock that the steps so far prove, if they do. */
  @Nullable Stuck look() {
    if (steps - lastOperation > limit) {
      return new Stuck(false, "still running after " + limit + " fairly shared steps");
    } else if (words.changes() != changesSeen) {
      changesSeen = words.changes();
      lastChange = steps;
    }
    return steps - Math.max(lastChange, lastOperation) > limit / 10
        ? new Stuck(false, "spins, and no other thread will end that")
        : null;
  }

  boolean isTurnOver() {
    return steps - Math.max(lastChange, turnStart) > SPIN || steps - turnStart > QUANTUM;
  }
}
