package dev.tricolor.stress.internal.search;

import dev.tricolor.internal.memory.Range;
import dev.tricolor.stress.internal.schedule.Choice;
import dev.tricolor.stress.internal.schedule.Chooser;
import dev.tricolor.stress.internal.schedule.Point;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Random schedules for one trial. The collector runs by default; a few of its conflicting points
 * start a mutator, and a few of the mutator's stop it. Usually one conflicting store is delayed,
 * since delaying them all would keep them in order. Where the collector has several threads, they
 * also preempt each other at random.
 *
 * <p>Each execution places its choices by how many points the one before it had.
 */
final class Bursts implements Chooser {
  private static final int NEVER = Integer.MAX_VALUE;

  private final SplittableRandom random;
  private final Countdown start;
  private final Countdown stop;
  private final Countdown mutatorDelay;
  private final Countdown collectorDelay;
  private boolean probed;
  private int startsLeft;
  private int delaysLeft;

  /** Conflicting points until the thread that delayed a store is preempted. */
  private int follow;

  /** One in this many conflicting points of a collector thread runs another; 0 for none. */
  private int walk;

  private boolean drains;
  private int threadsSeen;

  Bursts(SplittableRandom random, Range heap) {
    this.random = random;
    this.start = new Countdown(random, heap);
    this.stop = new Countdown(random, heap);
    this.mutatorDelay = new Countdown(random, heap);
    this.collectorDelay = new Countdown(random, heap);
  }

  /** Whether threads have been seen to race on the heap itself. */
  boolean isContended() {
    return start.hasSeenHeap() || stop.hasSeenHeap();
  }

  /** Prepares the next execution. The first runs the mutators at once, to learn what they touch. */
  Bursts next(int delays) {
    List.of(start, stop, mutatorDelay, collectorDelay).forEach(Countdown::reset);
    startsLeft = random.nextInt(2, 5);
    delaysLeft = delays;
    follow = NEVER;
    threadsSeen = 0;
    drains = random.nextInt(4) == 0;
    walk = random.nextBoolean() ? 0 : 2 << random.nextInt(1, 5);
    if (!probed || random.nextInt(8) == 0) {
      start.within(1);
    } else {
      start.anywhere();
    }
    if (probed) {
      planStop();
      planDelay();
    }
    probed = true;
    return this;
  }

  @Override
  public @Nullable Choice choose(Point point) {
    if (point.kind() == Point.Kind.BLOCKED) {
      return random.nextInt(3) == 0 ? any(point, point::isReady) : null;
    } else if (point.isResumed()) {
      return point.conflicts() ? delay(point) : null;
    }
    Choice choice = point.isMutator(point.thread()) ? null : joinNewcomer(point);
    if (choice != null || !point.conflicts()) {
      return choice;
    }
    choice = drains ? drain(point) : null;
    if (choice == null) {
      choice = point.isMutator(point.thread()) ? stopMutator(point) : preemptCollector(point);
    }
    return choice != null ? choice : delay(point);
  }

  /** A collector thread that has never run has no conflicts yet, so it needs a way in. */
  private @Nullable Choice joinNewcomer(Point point) {
    threadsSeen |= 1 << point.thread();
    if (walk == 0 || point.kind() == Point.Kind.LOAD || random.nextInt(walk) != 0) {
      return null;
    }
    return any(point, id -> (threadsSeen & 1 << id) == 0 && !point.isMutator(id));
  }

  private @Nullable Choice stopMutator(Point point) {
    if (!stop.tick(point) && follow-- > 0) {
      return null;
    }
    Choice choice = point.canRest() ? point.rest() : any(point, id -> true);
    if (choice != null) {
      follow = NEVER;
      planStop();
    }
    return choice;
  }

  private @Nullable Choice preemptCollector(Point point) {
    boolean follows = follow-- <= 0;
    Choice choice = null;
    if (!point.isWorldStopped() && (start.tick(point) || follows)) {
      choice = any(point, point::isMutator);
      if (choice != null) {
        planStart();
      }
    }
    if (choice == null && (follows || (walk != 0 && random.nextInt(walk) == 0))) {
      choice = any(point, id -> !point.isMutator(id));
    }
    follow = choice == null && !follows ? follow : NEVER;
    return choice;
  }

  private @Nullable Choice delay(Point point) {
    Countdown countdown = point.isMutator(point.thread()) ? mutatorDelay : collectorDelay;
    if (point.kind() != Point.Kind.STORE || !countdown.tick(point) || !point.canDelay()) {
      return null;
    }
    countdown.never();
    delaysLeft--;
    planDelay();
    if (random.nextInt(point.isMutator(point.thread()) ? 4 : 2) == 0 || walk != 0) {
      follow = random.nextInt(5);
    }
    return point.delay();
  }

  private @Nullable Choice drain(Point point) {
    for (int id = 0; id < point.threads(); id++) {
      if (id != point.thread() && point.canDrain(id, 0) && random.nextInt(6) == 0) {
        return point.drain(id, 0);
      }
    }
    return null;
  }

  private void planStart() {
    if (--startsLeft == 0) {
      start.never();
    } else if (random.nextBoolean()) {
      start.within(4);
    } else {
      start.anywhere();
    }
  }

  private void planStop() {
    if (random.nextInt(5) < 2) {
      stop.never();
    } else {
      stop.anywhere();
    }
  }

  private void planDelay() {
    if (delaysLeft > 0) {
      (random.nextInt(walk == 0 ? 5 : 2) == 0 ? collectorDelay : mutatorDelay).anywhere();
    }
  }

  /** A switch to a random one of the wanted threads that can run. */
  private @Nullable Choice any(Point point, IntPredicate wanted) {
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
