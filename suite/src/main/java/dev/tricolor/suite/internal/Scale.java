package dev.tricolor.suite.internal;

/** How large a run of an {@link Application} is, and where its random numbers start. */
public final class Scale {
  private final boolean small;
  private final int threads;
  private final long seed;

  public Scale(boolean small, int threads, long seed) {
    this.small = small;
    this.threads = threads;
    this.seed = seed;
  }

  /** Chooses a quantity for the small size or for the default one. */
  public int pick(int ifSmall, int otherwise) {
    return small ? ifSmall : otherwise;
  }

  public int threads() {
    return threads;
  }

  public long seed() {
    return seed;
  }
}
