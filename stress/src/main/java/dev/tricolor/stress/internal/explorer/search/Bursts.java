package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Point;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Random schedules for one trial. The collector runs by default; a few of its conflicting points
 * start a mutator, and a few of the mutator's stop it. Usually one conflicting store is delayed,
 * since delaying them all would keep them in order. Where the collector has several threads, they
 * also preempt each other, and delay their stores, at random.
 *
 * <p>Each execution places its choices by how many points the ones before it had.
 */
final class Bursts implements Chooser {
  private static final int NEVER = Integer.MAX_VALUE;

  private final SplittableRandom random;
  private final boolean hasWorkers;
  private final boolean busyLoads;
  private final int mostDelays;
  private final Scenario scenario;
  private final boolean polls;
  private final Starts starts;
  private final Countdown stop;
  private final Countdown pause;
  private final Countdown mutatorDelay;
  private final Countdown collectorDelay;
  private boolean probed;
  private boolean contended;

  private int delays;
  private int delaysLeft;

  /** Conflicting points until the thread that delayed a store is preempted. */
  private int follow;

  /** One in this many conflicting points of a collector thread runs another; 0 for none. */
  private int walk;

  /** Whether the running mutator has been at a hot point since its last operation ended. */
  private boolean raced;

  /** Whether mutators run together, and take turns at random where they race with each other. */
  private boolean duel;

  /** Whether each also holds back stores, for another to miss before an atomic drains them. */
  private boolean copies;

  /** Whether mutators hold back what they store in the heap, for a barrier's access to pass it. */
  private boolean holdsValues;

  /** Whether a mutator is stopped again soon after each start. */
  private boolean staccato;

  /** Whether traps may start a mutator again that rests. */
  private boolean trapped;

  /** Whether mutators rest at their polls, so that their episodes meet different phases. */
  private boolean episodic;

  private boolean drains;
  private int threadsSeen;

  Bursts(SplittableRandom random, Trial trial, boolean busyLoads, int mostDelays) {
    this.scenario = trial.scenario();
    this.polls = scenario.has(op -> op.kind() == Op.Kind.POLL);
    this.random = random;
    this.mostDelays = mostDelays;
    this.busyLoads = busyLoads;
    this.hasWorkers = trial.sizing().workers() > 1;
    this.starts = new Starts(random);
    this.stop = new Countdown(random);
    this.pause = new Countdown(random);
    this.mutatorDelay = new Countdown(random);
    this.collectorDelay = new Countdown(random);
  }

  /** Whether another thread has been seen to race with a mutator's operation. */
  boolean isContended() {
    return contended;
  }

  /** Prepares the next execution. The first runs the mutators at once, to learn what they touch. */
  void next(int delays, boolean trapped) {
    starts.reset();
    List.of(stop, pause, mutatorDelay, collectorDelay).forEach(Countdown::reset);
    this.delays = delays;
    delaysLeft = delays;

    follow = NEVER;
    threadsSeen = 0;
    raced = false;
    drains = random.nextInt(5) == 0;
    duel = probed && random.nextBoolean();
    holdsValues = delays > 0 && random.nextInt(100) < 65;
    episodic = probed && polls && random.nextBoolean();
    staccato = probed && !episodic && random.nextInt(100) < (trapped ? 50 : 40);
    this.trapped = trapped;
    copies = busyLoads && duel && delays > 0;
    walk = random.nextInt(8) < (hasWorkers ? 7 : 2) ? 2 << random.nextInt(1, 5) : 0;
    int first = !probed || (episodic && random.nextBoolean()) ? 0 : random.nextInt(10);
    if (copies || first >= 7) {
      starts.anywhere();
    } else if (first == 0) {
      starts.atOnce();
    } else {
      starts.early();
    }
    if (probed) {
      planStop(delays > 0 || episodic ? 35 : 90);
      planDelay();
    }
    probed = true;
  }

  @Override
  public @Nullable Decision choose(Point point) {
    boolean mutator = isMutating(point);
    if (point.kind() == Point.Kind.BLOCKED) {
      // Mutators that run back to back find out where they race with each other.
      Decision next = mutator && duel ? any(point, point::isMutator) : null;
      return next == null && random.nextInt(3) == 0 ? any(point, point::isReady) : next;
    } else if (point.isResumed()) {
      return point.conflicts() ? delay(point) : null;
    }
    Decision choice = mutator ? null : joinNewcomer(point);
    if (choice != null || !point.conflicts()) {
      return choice;
    }
    choice = drains ? drain(point) : null;
    if (choice == null) {
      choice = mutator ? stopMutator(point) : preemptCollector(point);
    }
    return choice != null ? choice : delay(point);
  }

  /** A mutator that runs a pause is the collector for that long. */
  private static boolean isMutating(Point point) {
    return point.isMutator(point.thread()) && !point.isWorldStopped();
  }

  /** A collector thread that has never run has no conflicts yet, so it needs a way in. */
  private @Nullable Decision joinNewcomer(Point point) {
    threadsSeen |= 1 << point.thread();
    if (walk == 0 || point.kind() == Point.Kind.LOAD || random.nextInt(Math.min(walk, 4)) != 0) {
      return null;
    }
    return any(point, id -> !point.isMutator(id) && (threadsSeen & 1 << id) == 0);
  }

  private @Nullable Decision stopMutator(Point point) {
    boolean between = point.kind() == Point.Kind.BOUNDARY;
    contended |= point.isHot();
    boolean due = between ? pause.tick(raced) || endsEpisode(point) : stop.tick(point.isHot());
    raced = !between && (raced || point.isHot());
    if (copies
        && point.kind() == Point.Kind.SYNCHRONIZE
        && point.delayedStores(point.thread()) > 0) {
      Decision reader = random.nextBoolean() ? any(point, point::isMutator) : null;
      if (reader != null) {
        return reader;
      }
    }
    // They also meet where no operation has a word of its own, as in an allocator.
    if (duel && point.meetsMutator() && random.nextInt(point.isHot() ? 5 : 16) < 2) {
      Decision turn = any(point, id -> point.isMutator(id) && point.isRival(id));
      if (turn != null) {
        return turn;
      }
    }
    if (!due && !takesLastChance(point) && follow-- > 0) {
      return null;
    }
    Decision choice =
        point.canRest() ? point.rest() : Switches.preferringRivals(random, point, id -> true);
    if (choice != null) {
      follow = NEVER;
      boolean restarts = between || staccato;
      int percent = staccato ? 0 : 25;
      staccato &= random.nextInt(4) == 0;
      planStop(percent);
      if (between && trapped && random.nextBoolean()) {
        starts.never();
      } else if (restarts) {
        // Nothing waits for a mutator that rests, so it would miss the rest of the cycle.
        starts.anywhere();
      }
    }
    return choice;
  }

  private boolean endsEpisode(Point point) {
    if (!episodic) {
      return false;
    }
    Op next = scenario.routines().get(point.thread() - 1).ops().get(point.op() - 1);
    return next.kind() == Op.Kind.POLL && random.nextInt(4) > 0;
  }

  private @Nullable Decision preemptCollector(Point point) {
    boolean follows = follow-- <= 0 || takesLastChance(point);
    Decision choice = null;
    if (!point.isWorldStopped() && (starts.isDue(point) || follows)) {
      choice = Switches.preferringRivals(random, point, point::isMutator);
      if (choice != null) {
        starts.planNext();
      }
    }
    if (choice == null && (follows || (walk != 0 && random.nextInt(walk) == 0))) {
      choice = any(point, id -> !point.isMutator(id));
    }
    follow = choice == null && !follows ? follow : NEVER;
    return choice;
  }

  /**
   * A delayed store shows only if another thread runs before the fence or atomic that drains it.
   */
  private boolean takesLastChance(Point point) {
    return point.kind() == Point.Kind.SYNCHRONIZE
        && point.delayedStores(point.thread()) > 0
        && random.nextInt(5) < 2;
  }

  private @Nullable Decision delay(Point point) {
    if (point.kind() != Point.Kind.STORE) {
      return null;
    }
    boolean mutator = isMutating(point);
    Countdown countdown = mutator ? mutatorDelay : collectorDelay;
    boolean planned = countdown.tick(point.isHot());
    if (mutator
        && copies
        && point.canDelay()
        && point.delayedStores(point.thread()) == 0
        && random.nextBoolean()) {
      return point.delay();
    }
    if (mutator && holdsValues) {
      boolean holds =
          point.fillsHeap()
              && point.canDelay()
              && point.delayedStores(point.thread()) < mostDelays
              && random.nextInt(5) < 3;
      return holds ? point.delay() : null;
    }
    boolean walks = !mutator && hasWorkers && walk != 0 && follow > delays + 4;
    if (!(planned || (walks && random.nextInt(4) == 0))
        || !point.canDelay()
        || point.delayedStores(point.thread()) >= delays) {
      return null;
    } else if (planned) {
      countdown.never();
      delaysLeft--;
      planDelay();
    }
    if (walks || random.nextInt(mutator ? 5 : 2) == 0) {
      follow = random.nextInt(4);
    }
    return point.delay();
  }

  private @Nullable Decision drain(Point point) {
    for (int id = 0; id < point.threads(); id++) {
      if (id != point.thread() && point.canDrain(id, 0) && random.nextInt(6) == 0) {
        return point.drain(id, 0);
      }
    }
    return null;
  }

  /** A mutator is stopped within an operation, or between two, or not at all. */
  private void planStop(int percent) {
    stop.never();
    pause.never();
    if (staccato) {
      (random.nextInt(10) < 2 ? stop : pause).within(random.nextInt(1, 4));
    } else if (random.nextInt(100) < percent) {
      (random.nextInt(10) < 6 ? stop : pause).anywhere();
    }
  }

  private void planDelay() {
    if (delaysLeft > 0) {
      (random.nextInt(5) == 0 ? collectorDelay : mutatorDelay).anywhere();
    }
  }

  private @Nullable Decision any(Point point, IntPredicate wanted) {
    return Switches.toAny(random, point, wanted);
  }
}
