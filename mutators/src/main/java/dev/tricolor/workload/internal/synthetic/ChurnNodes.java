package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.shared.RandomStream;

/**
 * A node has a number, the seal that the seed gives to that number, a payload and an array of
 * links. Retiring it cuts off both arrays. Links to it may linger, but they then keep only 32 bytes
 * alive, and that is what bounds the live size.
 */
record ChurnNodes(
    ChurnPlan plan, long seed, Type nodeType, Type arrayType, Payloads payloads, int numberOffset) {
  private static final int PAYLOAD = 0;
  private static final int LINKS = 1;

  static ChurnNodes define(ChurnPlan plan, Stage stage) {
    Heap heap = stage.heap();
    Type node = heap.recordType("ChurnNode", 2, 2 * Long.BYTES);
    Type array = heap.referenceArrayType("ChurnNode[]");
    Payloads payloads = Payloads.define(heap, "Payload");
    return new ChurnNodes(plan, stage.seed(), node, array, payloads, node.dataOffset());
  }

  /** A safepoint. */
  long newArray(Mutator mutator, int length) {
    return mutator.allocateArray(arrayType, length);
  }

  /** A node that is ready for racy publication. A safepoint. */
  long newNode(Mutator mutator, long number) {
    long seal = RandomStream.at(seed, number);
    long frame = mutator.enter(2);
    mutator.set(frame, PAYLOAD, payloads.allocate(mutator, seal, plan.words(seal)));
    mutator.set(frame, LINKS, newArray(mutator, plan.links()));
    long node = mutator.allocate(nodeType);
    mutator.initialize(node, PAYLOAD, mutator.get(frame, PAYLOAD));
    mutator.initialize(node, LINKS, mutator.get(frame, LINKS));
    mutator.setLong(node, numberOffset, number);
    mutator.setLong(node, numberOffset + Long.BYTES, seal);
    mutator.storeStoreFence();
    mutator.leave(frame);
    return node;
  }

  /** Checks that this is a node, retired or not. */
  long seal(Mutator mutator, long node) {
    long seal = mutator.getLong(Expect.present(node, "a node"), numberOffset + Long.BYTES);
    Expect.equal(seal, RandomStream.at(seed, mutator.getLong(node, numberOffset)), "a node's seal");
    return seal;
  }

  /** Null if another thread has just retired the node. */
  long links(Mutator mutator, long node) {
    return mutator.load(Expect.present(node, "a node"), LINKS);
  }

  /** Checks a node that the caller owns and whatever it links to, and sums its payload. */
  long audit(Mutator mutator, long node) {
    long seal = seal(mutator, node);
    long links = Expect.present(links(mutator, node), "a node's array of links");
    for (int i = 0; i < plan.links(); i++) {
      checkLink(mutator, mutator.loadElement(links, i));
    }
    return Payloads.check(mutator, mutator.load(node, PAYLOAD), seal, plan.words(seal));
  }

  void checkLink(Mutator mutator, long target) {
    if (target != 0) {
      seal(mutator, target);
    }
  }

  /** As {@link #audit}, for the last time. */
  long retire(Mutator mutator, long node) {
    long sum = audit(mutator, node);
    mutator.store(node, PAYLOAD, 0);
    mutator.store(node, LINKS, 0);
    return sum;
  }
}
