package dev.tricolor.workload.internal.twin;

import dev.tricolor.workload.internal.shared.RandomStream;
import dev.tricolor.workload.internal.synthetic.ChurnPlan;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** One thread's part in an iteration of the churn twin. */
final class PlainChurner {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(ChurnNode[].class);

  private final ChurnPlan plan;
  private final long seed;
  private final ChurnNode[] table;
  private final RandomStream random;
  private final @Nullable ChurnNode[] recent;
  private @Nullable ChurnNode hand;
  private int oldestRecent;
  private long sum;

  PlainChurner(ChurnPlan plan, long seed, ChurnNode[] table, RandomStream random) {
    this.plan = plan;
    this.seed = seed;
    this.table = table;
    this.random = random;
    recent = new ChurnNode[plan.recentNodes()];
  }

  void step(long index) {
    ChurnNode node = ChurnNode.create(plan, seed, plan.tableNodes() + index);
    if (plan.survives(node.seal)) {
      retire(exchangeInTable(node));
    } else if (hand == null) {
      hand = node;
    } else {
      retire(recent[oldestRecent]);
      recent[oldestRecent] = node;
      oldestRecent = oldestRecent + 1 == recent.length ? 0 : oldestRecent + 1;
    }
    for (int left = plan.mutationsAfter(index); left > 0; left--) {
      mutate(node);
    }
  }

  long finish() {
    retire(hand);
    for (ChurnNode node : recent) {
      retire(node);
    }
    return sum;
  }

  private void mutate(ChurnNode newest) {
    ChurnPlan.Mutation mutation = ChurnPlan.Mutation.draw(random);
    ChurnNode other = table[random.next(table.length)];
    @Nullable ChurnNode[] source = other.links;
    @Nullable ChurnNode[] target = table[random.next(table.length)].links;
    int from = random.next(plan.links());
    int to = random.next(plan.links());
    if (source == null || target == null) {
      return;
    }
    switch (mutation) {
      case STORE -> target[to] = other;
      case COMPARE_AND_SET -> {
        ChurnNode seen = target[to];
        ChurnNode.check(seen, seed);
        SLOT.compareAndSet(target, to, seen, newest);
      }
      case MOVE -> {
        ChurnNode moved = (ChurnNode) SLOT.getAndSet(source, from, (ChurnNode) null);
        ChurnNode.check(moved, seed);
        target[to] = moved;
      }
      case COPY -> System.arraycopy(source, from, target, to, plan.links() - Math.max(from, to));
      case TRADE -> {
        if (hand != null) {
          hand = exchangeInTable(hand);
        }
      }
    }
  }

  private ChurnNode exchangeInTable(ChurnNode node) {
    return (ChurnNode) SLOT.getAndSet(table, random.next(table.length), node);
  }

  private void retire(@Nullable ChurnNode node) {
    if (node != null) {
      sum += node.audit(plan, seed);
      node.payload = null;
      node.links = null;
    }
  }
}
