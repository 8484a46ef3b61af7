package dev.tricolor.gc.schedule;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Claims;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Threads;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.World;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.thread.GangWorker;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * A collector's workers. The caller is worker 0 and starts at once; the others join as they wake,
 * and one that wakes too late is not waited for. So a task must claim its work, not be dealt it. A
 * gang does one thing at a time, so two cycles that run at once need one each.
 */
public final class Gang {
  private static final int MAX = 256;
  private static final int CORES = Math.min(MAX, Runtime.getRuntime().availableProcessors());

  private static final Setting<Integer> PARALLEL =
      Setting.integer("gc-threads", 1, MAX, "workers in a pause").withSmallValues("1", "2", "3");
  private static final Setting<Integer> CONCURRENT =
      Setting.integer(
              "concurrent-threads",
              0,
              MAX,
              "workers beside the mutators; with 0, mutators do that work in slices")
          .withSmallValues("0", "1", "2");

  private static final long SEAT = 1L << 32;
  private static final long RUNNING = SEAT - 1;

  private final Memory memory;
  private final Threads threads;
  private final World world;
  private final int inPauses;
  private final int besideMutators;

  /** Open seats in the high half, helpers at work in the low half. */
  private final long state;

  private final BooleanSupplier hasSeat;
  private final BooleanSupplier isQuiet;

  // A pause may come between two slices of a step, so each has its own claims.
  private final Claims pauseClaims;
  private final Claims stepClaims;
  private final long worked;

  // Written by the leader before it opens the seats.
  private IntConsumer task = worker -> {};
  private int seats;
  private int limit = MAX;

  /** One piece of a step. */
  @FunctionalInterface
  public interface Piece {
    /** Does the piece, and returns the bytes that it worked through. */
    long run(int worker, int number);
  }

  private Gang(Context context, int inPauses, int besideMutators) {
    this.memory = context.memory();
    this.threads = context.threads();
    this.world = context.world();
    this.inPauses = inPauses;
    this.besideMutators = besideMutators;
    this.state = context.arena().word("gang");
    this.hasSeat = () -> memory.loadLongAcquire(state) >= SEAT;
    this.isQuiet = () -> memory.loadLongAcquire(state) == 0;
    this.pauseClaims = new Claims(context.arena(), "pause claims");
    this.stepClaims = new Claims(context.arena(), "step claims");
    this.worked = context.arena().word("bytes worked");
    for (int i = 1; i < size(); i++) {
      Machine.of(context).startLater("worker " + i, (GangWorker) this::help);
    }
  }

  /** The caller alone. A cycle on it runs in the mutators' slices. */
  public static Gang alone(Context context) {
    return new Gang(context, 1, 0);
  }

  /** The workers that the setting {@code gc-threads} asks for. */
  public static Gang forPauses(Context context) {
    return new Gang(context, parallel(context), 0);
  }

  /** The same in pauses, and those of {@code concurrent-threads} beside the mutators. */
  public static Gang forCycles(Context context) {
    int parallel = parallel(context);
    return new Gang(context, parallel, context.settings().get(CONCURRENT, (parallel + 3) / 4));
  }

  /** So many workers, in pauses and beside the mutators alike. */
  public static Gang of(Context context, int workers) {
    if (workers > 1) {
      Machine.of(context).require(Trait.PARALLEL, "has a gang of workers");
    }
    return new Gang(context, workers, workers);
  }

  /** As HotSpot: every core up to eight, and five in eight of the rest. */
  private static int parallel(Context context) {
    Machine.of(context).require(Trait.PARALLEL, "has a gang of workers");
    return context.settings().get(PARALLEL, CORES <= 8 ? CORES : 8 + (CORES - 8) * 5 / 8);
  }

  /** Every worker's number is below this. */
  public int size() {
    return Math.max(inPauses, besideMutators);
  }

  /** How many work in a pause. */
  public int inPauses() {
    return inPauses;
  }

  /** How many work beside the mutators; 0 if the mutators do that work themselves. */
  public int besideMutators() {
    return besideMutators;
  }

  /** How many would work at this moment. */
  public int workers() {
    return Math.min(limit, world.isStopped() ? inPauses : Math.max(1, besideMutators));
  }

  /** In a pause: runs the body with at most this many workers. */
  public void limitedTo(int workers, Runnable body) {
    int before = limit;
    limit = Math.min(before, workers);
    body.run();
    limit = before;
  }

  /** The same, for a body with a result. */
  public <T> T callLimitedTo(int workers, Supplier<T> body) {
    int before = limit;
    limit = Math.min(before, workers);
    T result = body.get();
    limit = before;
    return result;
  }

  /** Runs the task on each worker that joins in time, with its number, and waits for them. */
  public void run(IntConsumer task) {
    int workers = workers();
    if (workers == 1) {
      task.accept(0);
      return;
    }
    this.task = task;
    this.seats = workers;
    memory.storeLongRelease(state, (workers - 1) * SEAT);
    threads.signal();
    task.accept(0);
    memory.getAndAndLong(state, RUNNING);
    threads.await(isQuiet);
  }

  /** In a pause: shares out the pieces that are numbered from 0, in order. One wakes nobody. */
  public void forEach(long pieces, LongConsumer piece) {
    pauseClaims.reset();
    IntConsumer claiming =
        worker -> {
          for (long next = pauseClaims.claim(); next < pieces; next = pauseClaims.claim()) {
            piece.accept(next);
          }
        };
    limitedTo((int) Math.max(1, Math.min(MAX, pieces)), () -> run(claiming));
  }

  /**
   * Does a slice of a step that has this many pieces.
   *
   * @return true when all are done, after which the next step starts at piece 0
   */
  public boolean share(Slice slice, int pieces, Piece piece) {
    run(
        worker -> {
          long bytes = 0;
          long number;
          while (!slice.isOver(bytes) && (number = stepClaims.claim()) < pieces) {
            bytes += piece.run(worker, (int) number);
          }
          memory.getAndAddLong(worked, bytes);
        });
    boolean done = stepClaims.claimed() >= pieces;
    if (done) {
      stepClaims.reset();
    }
    return done;
  }

  /** The bytes of all the pieces that {@link #share} has done. For the driver, between slices. */
  public long workedBytes() {
    return memory.loadLong(worked);
  }

  private void help() {
    while (true) {
      threads.await(hasSeat);
      long seen = memory.loadLongAcquire(state);
      if (seen >= SEAT && memory.compareAndSetLong(state, seen, seen - SEAT + 1)) {
        task.accept(seats - (int) (seen / SEAT));
        memory.getAndAddLong(state, -1);
        threads.signal();
      }
    }
  }
}
