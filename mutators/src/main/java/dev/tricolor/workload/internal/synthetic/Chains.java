package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.internal.shared.RandomStream;

/** A chain is a list of payloads, whose contents and lengths follow from a seal. */
record Chains(Type link, Payloads payloads, int links) {
  private static final int PAYLOAD = 0;
  private static final int NEXT = 1;
  private static final int MAX_WORDS = 24;

  static Chains define(Heap heap, int links) {
    return new Chains(
        heap.recordType("Link", 2, Long.BYTES), Payloads.define(heap, "Payload"), links);
  }

  /** A chain that is ready for racy publication. A safepoint. */
  long build(Mutator mutator, long seal) {
    long frame = mutator.enter(1);
    for (int i = 0; i < links; i++) {
      long own = RandomStream.at(seal, i);
      long payload = payloads.allocate(mutator, own, wordsOf(own));
      long head = mutator.allocate(link, payload, mutator.get(frame, 0));
      mutator.setLong(head, link.dataOffset(), own);
      mutator.set(frame, 0, head);
    }
    long chain = mutator.get(frame, 0);
    mutator.leave(frame);
    mutator.storeStoreFence();
    return chain;
  }

  /** Checks a chain, or null, and sums its payloads. */
  long audit(Mutator mutator, long chain) {
    long sum = 0;
    int length = 0;
    for (long at = chain; at != 0; at = mutator.load(at, NEXT)) {
      long own = mutator.getLong(at, link.dataOffset());
      sum += Payloads.check(mutator, mutator.load(at, PAYLOAD), own, wordsOf(own));
      Expect.that(++length <= links, "a chain is too long");
    }
    Expect.equal(length, chain == 0 ? 0 : links, "a chain's length");
    return sum;
  }

  private static int wordsOf(long seal) {
    return 1 + RandomStream.below(seal, MAX_WORDS);
  }
}
