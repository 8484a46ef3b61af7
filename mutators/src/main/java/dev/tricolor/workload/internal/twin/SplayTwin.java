package dev.tricolor.workload.internal.twin;

import dev.tricolor.config.Settings;
import dev.tricolor.workload.internal.shared.RandomStream;
import dev.tricolor.workload.internal.synthetic.Expect;
import dev.tricolor.workload.internal.synthetic.Splay;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class SplayTwin implements Twin {
  private final Splay.Plan plan;
  private final List<PlainSplayTree<Payload>> forest = new ArrayList<>();

  private sealed interface Payload {}

  private record Branch(Payload left, Payload right) implements Payload {}

  private static final class Leaf implements Payload {
    final int[] numbers;
    final long[] label;

    Leaf(int[] numbers, long[] label) {
      this.numbers = numbers;
      this.label = label;
    }
  }

  SplayTwin(Settings parameters) {
    plan = Splay.Plan.read(parameters);
  }

  @Override
  public void prepare(TwinStage stage) {
    forest.clear();
    forest.addAll(Collections.nCopies(stage.threads(), new PlainSplayTree<>()));
  }

  @Override
  public String iterate(TwinStage stage) {
    return Long.toHexString(
        stage.inParallel(member -> tend(member, stage.threads(), stage.seed())));
  }

  private long tend(TwinStage.Member member, int threads, long seed) {
    PlainSplayTree<Payload> tree = new PlainSplayTree<>();
    forest.set(member.index(), tree);
    for (int index = member.index(); index < plan.nodes(); index += threads) {
      insert(tree, RandomStream.at(seed, index));
    }
    long sum = 0;
    for (int run = member.index(); run < plan.runs(); run += threads) {
      member.beginRequest();
      for (int i = 0; i < plan.modifications(); i++) {
        insert(tree, RandomStream.at(seed, plan.firstKey(run) + i));
        sum += check(tree.removeBelowRoot());
      }
      member.endRequest();
    }
    return sum + sumInOrder(tree.root, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  private void insert(PlainSplayTree<Payload> tree, long key) {
    tree.insert(key, payload(key, plan.payloadDepth()));
  }

  private static Payload payload(long key, int levels) {
    if (levels == 0) {
      int[] numbers = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
      long[] label = new long[Splay.Plan.LABEL_WORDS];
      label[0] = key;
      return new Leaf(numbers, label);
    }
    Payload left = payload(key, levels - 1);
    Payload right = payload(key, levels - 1);
    return new Branch(left, right);
  }

  private static long check(PlainSplayTree.Node<Payload> node) {
    Payload part = node.payload;
    for (long turns = node.key; part instanceof Branch branch; turns >>>= 1) {
      part = (turns & 1) == 0 ? branch.left() : branch.right();
    }
    Leaf leaf = (Leaf) part;
    int last = Splay.Plan.NUMBERS - 1;
    Expect.equal(leaf.numbers[last], last, "a leaf's last number");
    Expect.equal(leaf.label[0], node.key, "a leaf's key");
    return leaf.label[0];
  }

  private static long sumInOrder(PlainSplayTree.@Nullable Node<Payload> node, long min, long max) {
    if (node == null) {
      return 0;
    }
    long key = check(node);
    Expect.that(min <= key && key <= max, "a splay tree's keys are out of order");
    return key + sumInOrder(node.left, min, key - 1) + sumInOrder(node.right, key + 1, max);
  }
}
