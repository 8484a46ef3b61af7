package dev.tricolor.workload.internal.shared;

/**
 * SplitMix64. It is spelt out because checksums depend on it, and the JDK does not promise the same
 * numbers from one release to the next.
 */
public final class RandomStream {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private long state;

  /** One of a seed's streams, such as that of a thread. */
  public RandomStream(long seed, long stream) {
    state = at(~seed, stream);
  }

  /** The number that a seed gives to an index. Distinct indices get distinct numbers. */
  public static long at(long seed, long index) {
    return mix(mix(seed) + (index + 1) * GOLDEN_GAMMA);
  }

  /** Scales the low 32 bits of a random number to below the bound. */
  public static int below(long random, int bound) {
    return (int) (((random & 0xffffffffL) * bound) >>> 32);
  }

  public int next(int bound) {
    state += GOLDEN_GAMMA;
    return below(mix(state), bound);
  }

  private static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
