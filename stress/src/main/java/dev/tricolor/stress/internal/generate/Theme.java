package dev.tricolor.stress.internal.generate;

import java.util.SplittableRandom;

/**
 * What a trial spends its complexity on. A fault needs a few things to coincide, and everything
 * else that happens only dilutes the schedules, so most trials leave most things out.
 */
public enum Theme {
  /** One mutator and one worker, with a few objects and no noise. */
  LEAN,
  /** The same with mutators that hold the same objects. */
  PAIR,
  /** Several workers, on a graph that is wide and shared. */
  GANG,
  /** Anything. */
  WIDE;

  public static Theme draw(SplittableRandom random, Traits traits) {
    int dice = random.nextInt(100);
    if (dice < (traits.concurrent() ? 56 : 45)) {
      return LEAN;
    }
    return dice < 70 ? PAIR : dice < 80 ? GANG : WIDE;
  }

  public boolean isLean() {
    return this == LEAN || this == PAIR;
  }
}
