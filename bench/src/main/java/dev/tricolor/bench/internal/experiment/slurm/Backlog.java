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

  /** Looks again, and tells how many items are done. */
  void refresh() {
    left = left.remaining();
    progress.accept(total - left.size());
  }

  int size() {
    return left.size();
  }
}
