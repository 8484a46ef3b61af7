package dev.tricolor.workload.internal.twin;

import dev.tricolor.workload.internal.shared.RandomStream;
import dev.tricolor.workload.internal.synthetic.ChurnPlan;
import dev.tricolor.workload.internal.synthetic.Expect;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A node of the churn twin's graph. Retiring it cuts off both of its arrays. */
final class ChurnNode {
  final long number;
  final long seal;
  long @Nullable [] payload;
  @Nullable ChurnNode @Nullable [] links;

  private ChurnNode(long number, long seal, long[] payload, @Nullable ChurnNode[] links) {
    this.number = number;
    this.seal = seal;
    this.payload = payload;
    this.links = links;
  }

  /** A node that is ready for racy publication. */
  static ChurnNode create(ChurnPlan plan, long seed, long number) {
    long seal = RandomStream.at(seed, number);
    long[] payload = PlainPayloads.allocate(seal, plan.words(seal));
    ChurnNode[] links = new ChurnNode[plan.links()];
    ChurnNode node = new ChurnNode(number, seal, payload, links);
    VarHandle.storeStoreFence();
    return node;
  }

  static void check(@Nullable ChurnNode node, long seed) {
    if (node != null) {
      Expect.equal(node.seal, RandomStream.at(seed, node.number), "a node's seal");
    }
  }

  /** Checks this node and whatever it links to, and sums its payload. */
  long audit(ChurnPlan plan, long seed) {
    check(this, seed);
    for (ChurnNode target : Objects.requireNonNull(links)) {
      check(target, seed);
    }
    return PlainPayloads.check(payload, seal, plan.words(seal));
  }
}
