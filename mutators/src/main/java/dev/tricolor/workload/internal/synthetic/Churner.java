package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.workload.internal.shared.RandomStream;

/** One thread's part in an iteration of churn. */
final class Churner {
  private static final int TABLE = 0;
  private static final int RECENT = 1;
  private static final int NEWEST = 2;
  private static final int HAND = 3;

  private final ChurnPlan plan;
  private final ChurnNodes nodes;
  private final Mutator mutator;
  private final RandomStream random;
  private final long frame;
  private int oldestRecent;
  private long sum;

  /** Pushes a frame, which {@link #finish} pops. A safepoint. */
  Churner(ChurnNodes nodes, Mutator mutator, long table, RandomStream random) {
    this.plan = nodes.plan();
    this.nodes = nodes;
    this.mutator = mutator;
    this.random = random;
    frame = mutator.enter(4);
    mutator.set(frame, TABLE, table);
    mutator.set(frame, RECENT, nodes.newArray(mutator, plan.recentNodes()));
  }

  /** Allocates one node, retires the one whose place it takes, and mutates the graph. */
  void step(long index) {
    long node = nodes.newNode(mutator, plan.tableNodes() + index);
    mutator.set(frame, NEWEST, node);
    if (plan.survives(nodes.seal(mutator, node))) {
      retire(exchangeInTable(node));
    } else if (mutator.get(frame, HAND) == 0) {
      mutator.set(frame, HAND, node);
    } else {
      long recent = mutator.get(frame, RECENT);
      retire(mutator.loadElement(recent, oldestRecent));
      mutator.storeElement(recent, oldestRecent, node);
      oldestRecent = oldestRecent + 1 == plan.recentNodes() ? 0 : oldestRecent + 1;
    }
    for (int left = plan.mutationsAfter(index); left > 0; left--) {
      mutate();
      mutator.poll();
    }
  }

  /** Retires the nodes that only this thread holds, and returns the sum of all that it retired. */
  long finish() {
    retire(mutator.get(frame, HAND));
    for (int i = 0; i < plan.recentNodes(); i++) {
      retire(mutator.loadElement(mutator.get(frame, RECENT), i));
      mutator.poll();
    }
    mutator.leave(frame);
    return sum;
  }

  private void mutate() {
    ChurnPlan.Mutation mutation = ChurnPlan.Mutation.draw(random);
    long other = anyInTable();
    long source = nodes.links(mutator, other);
    long target = nodes.links(mutator, anyInTable());
    int from = random.next(plan.links());
    int to = random.next(plan.links());
    if (source == 0 || target == 0) {
      return;
    }
    switch (mutation) {
      case STORE -> mutator.storeElement(target, to, other);
      case COMPARE_AND_SET -> {
        long seen = mutator.loadElement(target, to);
        nodes.checkLink(mutator, seen);
        mutator.compareAndSetElement(target, to, seen, mutator.get(frame, NEWEST));
      }
      case MOVE -> {
        long moved = mutator.exchangeElement(source, from, 0);
        nodes.checkLink(mutator, moved);
        mutator.storeElement(target, to, moved);
      }
      case COPY -> mutator.copy(source, from, target, to, plan.links() - Math.max(from, to));
      case TRADE -> {
        if (mutator.get(frame, HAND) != 0) {
          mutator.set(frame, HAND, exchangeInTable(mutator.get(frame, HAND)));
        }
      }
    }
  }

  private long anyInTable() {
    return mutator.loadElement(mutator.get(frame, TABLE), random.next(plan.tableNodes()));
  }

  private long exchangeInTable(long node) {
    return mutator.exchangeElement(mutator.get(frame, TABLE), random.next(plan.tableNodes()), node);
  }

  private void retire(long node) {
    if (node != 0) {
      sum += nodes.retire(mutator, node);
    }
  }
}
