package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.support.internal.plugin.Culprit;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs a race round after round on two threads: it staggers their starts, notices whether they
 * overlapped, turns exceptions into faults, and replaces a heap that a fault has broken.
 */
public final class Rounds implements AutoCloseable {
  private static final Sighting APART = Sighting.idle("the threads did not overlap");

  /** An action that took longer was probably descheduled. */
  private static final long MAX_STAGGER_NANOS = 20_000;

  private final RaceKind kind;
  private final Setup setup;
  private final SplittableRandom random = new SplittableRandom();
  private final Role[] roles = {new Role(), new Role()};
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final AtomicInteger arrived = new AtomicInteger();
  private @Nullable Race race;
  private boolean built;
  private int swap;

  /** False if this round could not be set up, or has thrown. */
  private boolean ready;

  /** The timing of one of the two actions, in nanoseconds. */
  private static final class Role {
    long delay;
    long start;
    long end;
  }

  public Rounds(RaceKind kind, Setup setup) {
    this.kind = kind;
    this.setup = setup;
  }

  /** Comes before a round, on one thread. */
  public void prepare() {
    // Either thread may be the one whose cache holds what was set up.
    swap = random.nextInt(2);
    int late = random.nextInt(2);
    Role early = roles[1 - late];
    long span = Math.min(MAX_STAGGER_NANOS, early.end - early.start);
    roles[late].delay = random.nextLong(1 + (span >> random.nextInt(3)));
    early.delay = 0;
    arrived.set(0);
    try {
      if (race == null) {
        // Only the first heap gets classes of its own: each new set would start out interpreted.
        Setup next = built ? setup.unspecialized() : setup;
        built = true;
        race = kind.factory().apply(next);
      }
      race.prepare(random);
      ready = true;
    } catch (RuntimeException | Error e) {
      ready = false;
      failure.set(e);
    }
  }

  /** Each of the two threads calls it once in a round, with 0 or 1. */
  public void act(int thread) {
    Race current = race;
    if (current == null || !ready) {
      return;
    }
    int index = thread ^ swap;
    Role role = roles[index];
    long start = meet();
    for (long due = start + role.delay; start < due; ) {
      start = System.nanoTime();
    }
    try {
      if (index == 0) {
        current.first();
      } else {
        current.second();
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
    role.end = System.nanoTime();
    role.start = start;
  }

  /** Comes after a round, on one thread. */
  public Sighting judge() {
    Sighting seen;
    try {
      Throwable thrown = failure.getAndSet(null);
      seen = thrown != null ? explain(thrown) : Objects.requireNonNull(race).judge();
    } catch (RuntimeException | Error e) {
      seen = explain(e);
    }
    if (seen.isFault() || !ready) {
      close();
      return seen;
    }
    boolean overlapped = roles[0].start < roles[1].end && roles[1].start < roles[0].end;
    return overlapped || seen.kind() != Sighting.Kind.OK ? seen : APART;
  }

  @Override
  public void close() {
    if (race != null) {
      race.close();
      race = null;
    }
  }

  /**
   * Waits briefly for the other thread, and returns the time. A thread that has spun through a long
   * set-up can be microseconds late, which is more than the shortest actions take.
   */
  private long meet() {
    arrived.incrementAndGet();
    long limit = System.nanoTime() + MAX_STAGGER_NANOS;
    long now;
    do {
      now = System.nanoTime();
    } while (arrived.get() < 2 && now < limit);
    return now;
  }

  private Sighting explain(Throwable thrown) {
    ready = false;
    if (thrown instanceof BadInputException
        || thrown instanceof HeapExhaustedException
        || thrown instanceof OutOfMemoryError) {
      return Sighting.idle("the round could not run: " + thrown.getMessage());
    }
    String place =
        Culprit.nearest(List.of(thrown.getStackTrace()), setup.barriers())
            .filter(Culprit::isBarrier)
            .map(barrier -> " at " + barrier.place())
            .orElse("");
    // Without its addresses, one fault is one outcome.
    String message =
        (thrown instanceof HeapFault ? String.valueOf(thrown.getMessage()) : thrown.toString())
            .replaceAll("0x\\p{XDigit}+", "0x…");
    return Sighting.fault(
        message.lines().limit(2).map(String::strip).collect(Collectors.joining(" ")) + place);
  }
}
