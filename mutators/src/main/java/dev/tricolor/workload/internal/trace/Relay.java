package dev.tricolor.workload.internal.trace;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.workload.Stage;

/**
 * One pass over a trace, by several threads in the trace's own order. The trace's threads are dealt
 * out to them in turn. Whoever holds the baton performs lines until one belongs to somebody else.
 */
final class Relay implements Stage.Task {
  private static final int FINISHED = -1;

  private final TraceReader line;
  private final TraceNames names;
  private final TraceReplay replay;
  private final int runners;

  /** Who may use the reader and the replay. Passing it on publishes all that the holder did. */
  private volatile int baton;

  Relay(TraceReader line, TraceNames names, TraceReplay replay, int threads) {
    this.line = line;
    this.names = names;
    this.replay = replay;
    runners = Math.max(1, Math.min(threads, names.threads()));
    baton = advance(0);
  }

  @Override
  public long run(Mutator mutator, Stage.Worker worker) {
    int self = worker.index();
    for (int holder = baton; holder != FINISHED && self < runners; holder = baton) {
      if (holder == self) {
        do {
          replay.perform(mutator, line);
          holder = advance(self);
        } while (holder == self);
        baton = holder;
      } else {
        worker.idle();
      }
    }
    return 0;
  }

  /** Reads the next line and says whose it is. One that names no thread stays where it is. */
  private int advance(int current) {
    if (!line.next()) {
      return FINISHED;
    }
    int thread = names.thread(line);
    return thread == TraceNames.NONE ? current : thread % runners;
  }
}
