package dev.tricolor.workload.internal.synthetic;

/** Checks that one consumer sees each producer's messages in the order they were sent. */
public final class MessageOrder {
  /** Keeps two consumers' tables off one cache line. */
  private static final int PADDING = 16;

  private final long[] next;

  public MessageOrder(int producers) {
    next = new long[producers + 2 * PADDING];
  }

  public void record(int producer, long number) {
    Expect.that(
        producer >= 0 && producer < next.length - 2 * PADDING, "a message names no producer");
    Expect.that(number >= next[PADDING + producer], "a message arrived twice or out of order");
    next[PADDING + producer] = number + 1;
  }
}
