package dev.tricolor.bench.internal.experiment.slurm;

import dev.tricolor.bench.internal.experiment.Order;
import java.util.function.IntConsumer;

/** The part of a job's work whose results this machine has not seen yet. */
final class Backlog {
  private final int total;
  private final IntConsumer progress;
  private Order left;

  Backlog(Order order, IntConsumer progress) {
    total = order.size();
    this.progress = progress;
    left = order;
  }

  /** Looks again, tells how many items are done, and returns how many are not. */
  int refresh() {
    left = left.remaining();
    progress.accept(total - left.size());
    return left.size();
  }

  int size() {
    return left.size();
  }
}
