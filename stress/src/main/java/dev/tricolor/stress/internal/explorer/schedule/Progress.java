package dev.tricolor.stress.internal.explorer.schedule;

import org.jspecify.annotations.Nullable;

/** Counts an execution's steps, and tells a thread that spins from one that gets somewhere. */
final class Progress {
  /** A thread that has changed nothing for this many steps is taken to be spinning. */
  private static final int SPIN = 400;

  /** No thread keeps the others from running for longer. */
  private static final int QUANTUM = 5000;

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

  /** Counts a step, and gives the livelock that it proves, if it does. */
  @Nullable Stuck step() {
    if (++steps - lastOperation > limit) {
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
