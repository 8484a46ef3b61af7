package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Point;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Draws the thread that runs next. */
final class Switches {
  private Switches() {}

  /** Mostly a switch to a thread that is known to race with this very step. */
  static @Nullable Decision preferringRivals(
      SplittableRandom random, Point point, IntPredicate wanted) {
    Decision choice =
        random.nextInt(5) > 0 ? toAny(random, point, wanted.and(point::isRival)) : null;
    return choice != null ? choice : toAny(random, point, wanted);
  }

  /** A switch to a random one of the wanted threads that can run. */
  static @Nullable Decision toAny(SplittableRandom random, Point point, IntPredicate wanted) {
    int chosen = -1;
    int count = 0;
    for (int id = 0; id < point.threads(); id++) {
      if (wanted.test(id) && point.canSwitchTo(id) && random.nextInt(++count) == 0) {
        chosen = id;
      }
    }
    return chosen < 0 ? null : point.switchTo(chosen);
  }
}
