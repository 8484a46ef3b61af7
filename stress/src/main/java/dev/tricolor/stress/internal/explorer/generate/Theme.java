package dev.tricolor.stress.internal.explorer.generate;

import dev.tricolor.stress.internal.explorer.trial.Repertoire;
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
  /** One mutator that copies and fills arrays, often long ones. */
  BULK,
  /** Several workers, on a graph that is wide and shared. */
  GANG,
  /** Anything. */
  WIDE;

  public static Theme draw(SplittableRandom random, Repertoire repertoire) {
    if (repertoire.busyLoads() && random.nextInt(3) == 0) {
      return PAIR;
    }
    int dice = random.nextInt(100);
    if (dice < (repertoire.concurrent() ? 48 : 35)) {
      return LEAN;
    } else if (dice < 62) {
      return BULK;
    }
    return dice < 76 ? PAIR : dice < 86 ? GANG : WIDE;
  }

  public boolean isLean() {
    return this == LEAN || this == PAIR || this == BULK;
  }
}
