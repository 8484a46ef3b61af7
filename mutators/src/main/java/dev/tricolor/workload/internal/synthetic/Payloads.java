package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;

/**
 * Arrays of longs that count up from a seal, so that one which was freed, overwritten or half
 * copied gives itself away.
 */
record Payloads(Type type) {
  /** Payloads are written and checked without a poll, which bounds their size. */
  static final long MAX_BYTES = 16 << 20;

  static Payloads define(Heap heap, String name) {
    return new Payloads(heap.primitiveArrayType(name, Long.BYTES));
  }

  /** The words that hold this many bytes. */
  static int words(long bytes) {
    return Math.toIntExact((bytes + Long.BYTES - 1) / Long.BYTES);
  }

  /** A safepoint. */
  long allocate(Mutator mutator, long seal, int words) {
    long payload = mutator.allocateArray(type, words);
    for (int i = 0; i < words; i++) {
      mutator.setLongAt(payload, i, seal + i);
    }
    return payload;
  }

  /** Checks every word, and returns their sum. */
  static long check(Mutator mutator, long payload, long seal, int words) {
    Expect.equal(mutator.length(Expect.present(payload, "a payload")), words, "a payload's length");
    long sum = 0;
    for (int i = 0; i < words; i++) {
      long word = mutator.longAt(payload, i);
      Expect.equal(word, seal + i, "a payload's word");
      sum += word;
    }
    return sum;
  }
}
