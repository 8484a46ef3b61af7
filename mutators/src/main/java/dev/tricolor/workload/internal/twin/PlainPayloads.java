package dev.tricolor.workload.internal.twin;

import dev.tricolor.workload.internal.synthetic.Expect;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The twin of {@code Payloads}. */
final class PlainPayloads {
  private PlainPayloads() {}

  static long[] allocate(long seal, int words) {
    long[] payload = new long[words];
    for (int i = 0; i < words; i++) {
      payload[i] = seal + i;
    }
    return payload;
  }

  static long check(long @Nullable [] payload, long seal, int words) {
    Expect.equal(Objects.requireNonNull(payload).length, words, "a payload's length");
    long sum = 0;
    for (int i = 0; i < words; i++) {
      Expect.equal(payload[i], seal + i, "a payload's word");
      sum += payload[i];
    }
    return sum;
  }
}
