package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Stops threads at a few lines, on top of the choices of {@link Bursts}. Lines are drawn in place
 * of steps, and those at which the search has seldom stopped are favoured. So a window between two
 * stores that run once gets as many schedules as a loop does.
 */
final class Traps implements Chooser {
  private static final int NEVER = Integer.MAX_VALUE;

  private final SplittableRandom random;
  private final IntUnaryOperator timesSprung;

  // In the order in which they were met, and by line and thread.
  private final List<Spot> spots = new ArrayList<>();
  private final Long2ObjectHashMap<Spot> byLine = new Long2ObjectHashMap<>();

  private final IntArrayList sprung = new IntArrayList();
  private int delaysLeft;

  /** Conflicting points until the running thread is stopped. */
  private int fuse;

  /** The thread that was stopped last, if it is to go on soon after its rival has met it. */
  private int waiting;

  /** A line at which one thread conflicts with another. */
  private static final class Spot {
    final int line;
    final boolean ofMutator;
    boolean hot;
    boolean meetsMutator;

    // In this execution, and the most in any.
    int visits;
    int mostVisits;
    int armedAt = NEVER;

    Spot(int line, boolean ofMutator) {
      this.line = line;
      this.ofMutator = ofMutator;
    }
  }

  /** The function says how often the search has stopped a thread at a line. */
  Traps(SplittableRandom random, IntUnaryOperator timesSprung) {
    this.random = random;
    this.timesSprung = timesSprung;
  }

  /** The lines at which it has stopped a thread. */
  int[] sprung() {
    return sprung.toIntArray();
  }

  /** Prepares any execution, since it learns from all. */
  void reset() {
    for (Spot spot : spots) {
      spot.mostVisits = Math.max(spot.mostVisits, spot.visits);
      spot.visits = 0;
      spot.armedAt = NEVER;
    }
  }

  /** Call it at every point of any execution, before a choice is made. */
  void learn(Point point) {
    if (isConflict(point)) {
      Spot spot = spotAt(point);
      spot.visits++;
      spot.hot |= point.isHot();
      spot.meetsMutator |= point.meetsMutator() && !point.isWorldStopped();
    }
  }

  /** Sets traps for the next execution. */
  void arm(int delays) {
    delaysLeft = delays;
    fuse = NEVER;
    waiting = -1;
    if (random.nextInt(4) > 0) {
      armOne(spot -> !spot.ofMutator && spot.meetsMutator);
    }
    for (int more = random.nextInt(3); more > 0; more--) {
      armOne(spot -> true);
    }
  }

  @Override
  public @Nullable Decision choose(Point point) {
    if (point.kind() == Point.Kind.BLOCKED) {
      fuse = NEVER;
      return null;
    } else if (point.canRest() && fuse <= 1) {
      fuse = NEVER;
      return point.rest();
    } else if (!isConflict(point)) {
      return null;
    }
    Spot spot = spotAt(point);
    boolean springs = spot.visits == spot.armedAt;
    if (springs) {
      sprung.addInt(spot.line);
    }
    if (springs && point.canDelay() && delaysLeft > 0 && random.nextBoolean()) {
      delaysLeft--;
      fuse = 1 << random.nextInt(4);
      return point.delay();
    } else if (springs && random.nextInt(4) == 0) {
      fuse = 1;
      return null;
    }
    boolean drains =
        fuse != NEVER
            && point.kind() == Point.Kind.SYNCHRONIZE
            && point.delayedStores(point.thread()) > 0;
    if (springs || drains || (fuse != NEVER && --fuse <= 0)) {
      return stop(point);
    } else if (waiting >= 0 && fuse == NEVER && point.isHot() && point.isRival(waiting)) {
      fuse = 1 + random.nextInt(1 << random.nextInt(5));
    }
    return null;
  }

  private @Nullable Decision stop(Point point) {
    boolean returns = waiting >= 0 && point.canSwitchTo(waiting) && random.nextInt(4) > 0;
    Decision choice =
        returns ? point.switchTo(waiting) : Switches.preferringRivals(random, point, id -> true);
    fuse = NEVER;
    waiting = random.nextInt(5) < (returns ? 1 : 2) ? point.thread() : -1;
    return choice;
  }

  private void armOne(Predicate<Spot> wanted) {
    Spot chosen = null;
    double total = 0;
    for (Spot spot : spots) {
      if (wanted.test(spot)) {
        double weight = (spot.hot ? 4 : 1) / Math.sqrt(4.0 + timesSprung.applyAsInt(spot.line));
        total += weight;
        chosen = random.nextDouble(total) < weight ? spot : chosen;
      }
    }
    if (chosen != null) {
      chosen.armedAt = 1 + random.nextInt(chosen.mostVisits);
    }
  }

  private static boolean isConflict(Point point) {
    return point.conflicts() && !point.isResumed() && point.isAccess();
  }

  private Spot spotAt(Point point) {
    long key = (long) point.line() << Integer.SIZE | point.thread();
    Spot spot = byLine.get(key);
    if (spot == null) {
      spot = new Spot(point.line(), point.isMutator(point.thread()));
      byLine.put(key, spot);
      spots.add(spot);
    }
    return spot;
  }
}
