package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.barrier.Invariant;
import java.util.Optional;
import org.agrona.collections.Long2LongHashMap;

/**
 * For one inspection, after a pause's increments: no count is below the slots that point to its
 * object.
 */
final class CountCheck implements Invariant {
  private final TwoBitCounts counts;

  /** The slots seen so far, up to 3, that point to each word. An entry stands for 32 words. */
  private final Long2LongHashMap edges = new Long2LongHashMap(0);

  CountCheck(TwoBitCounts counts) {
    this.counts = counts;
  }

  @Override
  public BreachKind breachKind() {
    return BreachKind.UNREMEMBERED;
  }

  @Override
  public Optional<String> checkObject(long object) {
    return counts.of(object) == 0
        ? Optional.of("is reachable, but has no count")
        : Optional.empty();
  }

  @Override
  public Optional<String> checkEdge(long holder, long slot, long target) {
    long packed = edges.get(target >>> 8);
    long seen = Math.min(TwoBitCounts.STUCK, ((packed >>> (target >>> 2)) & 3) + 1);
    edges.put(target >>> 8, (packed & ~(3L << (target >>> 2))) | seen << (target >>> 2));
    int count = counts.of(target);
    return count > 0 && count < seen
        ? Optional.of("has a count of " + count + ", but " + seen + " slots point to it")
        : Optional.empty();
  }
}
