package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;

/** The tree that each splay node carries: branches down to leaves of two small arrays. */
record SplayPayloads(int depth, Type branch, Type leaf, Type numbers, Type label) {
  private static final int NUMBERS = 0;
  private static final int LABEL = 1;

  static SplayPayloads define(Heap heap, int depth) {
    return new SplayPayloads(
        depth,
        heap.recordType("Branch", 2, 0),
        heap.recordType("Leaf", 2, 0),
        heap.primitiveArrayType("Numbers", Integer.BYTES),
        heap.primitiveArrayType("Label", Long.BYTES));
  }

  /** A safepoint. */
  long build(Mutator mutator, long key) {
    return build(mutator, key, depth);
  }

  private long build(Mutator mutator, long key, int levels) {
    long frame = mutator.enter(2);
    if (levels == 0) {
      mutator.set(frame, NUMBERS, newNumbers(mutator));
      mutator.set(frame, LABEL, newLabel(mutator, key));
    } else {
      mutator.set(frame, 0, build(mutator, key, levels - 1));
      mutator.set(frame, 1, build(mutator, key, levels - 1));
    }
    long pair = mutator.allocate(levels == 0 ? leaf : branch);
    mutator.initialize(pair, 0, mutator.get(frame, 0));
    mutator.initialize(pair, 1, mutator.get(frame, 1));
    mutator.leave(frame);
    return pair;
  }

  private long newNumbers(Mutator mutator) {
    long array = mutator.allocateArray(numbers, Splay.Plan.NUMBERS);
    for (int i = 0; i < Splay.Plan.NUMBERS; i++) {
      mutator.setIntAt(array, i, i);
    }
    return array;
  }

  private long newLabel(Mutator mutator, long key) {
    long array = mutator.allocateArray(label, Splay.Plan.LABEL_WORDS);
    mutator.setLongAt(array, 0, key);
    return array;
  }

  /** Checks the leaf that the key's bits lead to, and returns the key in its label. */
  long check(Mutator mutator, long payload, long key) {
    long node = Expect.present(payload, "a payload");
    for (int level = 0; level < depth; level++) {
      node = Expect.present(mutator.load(node, (int) (key >>> level) & 1), "a payload's branch");
    }
    int last = Splay.Plan.NUMBERS - 1;
    long array = Expect.present(mutator.load(node, NUMBERS), "a leaf's array");
    Expect.equal(mutator.intAt(array, last), last, "a leaf's last number");
    long found = mutator.longAt(Expect.present(mutator.load(node, LABEL), "a leaf's label"), 0);
    Expect.equal(found, key, "a leaf's key");
    return found;
  }
}
