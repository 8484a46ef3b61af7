package dev.tricolor.gc.schedule;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Racy;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Starts a concurrent marking early enough, and keeps allocation from outrunning it.
 *
 * <p>While marking runs, each byte allocated owes a share of the expected work, such that the work
 * is done before the free memory is. A mutator in debt waits for the collector, for a bounded time,
 * or does the work itself where there is no collector thread.
 */
public final class Pacer {
  /** When a cycle starts. A collector with a policy of its own reads it too, with its default. */
  public static final Setting<Integer> INITIATING_PERCENT =
      Setting.integer(
              "initiating-percent",
              0,
              100,
              "how full the space that a cycle collects is when one starts; a default of 0 learns it from past cycles")
          .withSmallValues("0", "1", "10", "50", "100");

  private static final Setting<Boolean> PACING =
      Setting.flag(
              "pacing", "delay a mutator that allocates faster than the collector thread works")
          .withSmallValues("on", "off");
  private static final long MAX_DELAY_NANOS = 1_000_000;

  private static final String WAIT_IS_TIMED =
      "an old value only makes one short delay, or one slice, come sooner or later";

  private final Machine context;
  private final Memory memory;
  private final long capacity;
  private final LongSupplier room;
  private final double markingShare;
  private final int initiatingPercent;
  private final boolean delays;

  /** Published by the marking's driver after each slice. */
  private final long marked;

  private final BooleanSupplier caughtUp = this::isCaughtUp;

  // These change in pauses, and those that pace some work also as the driver starts it.
  private long trigger;
  private long lastLive;

  @Racy(WAIT_IS_TIMED)
  private boolean marking;

  @Racy(WAIT_IS_TIMED)
  private long roomAtStart;

  @Racy(WAIT_IS_TIMED)
  private double allowance;

  @Racy(WAIT_IS_TIMED)
  private long expectedWork;

  /** A decaying maximum of what mutators want to allocate during a marking. */
  private long demand;

  /** For a collector whose mutators may use all the free memory during a marking. */
  public Pacer(Context context, long capacity) {
    this(context, capacity, () -> capacity - Machine.of(context).collector().usedBytes(), 1, true);
  }

  /**
   * For a collector that keeps some free memory from its mutators.
   *
   * @param room what mutators may yet allocate
   * @param markingShare how much of that they get during a marking; later phases need the rest
   */
  public Pacer(
      Context context,
      long capacity,
      LongSupplier room,
      double markingShare,
      boolean delaysByDefault) {
    this.room = room;
    this.markingShare = markingShare;
    this.context = Machine.of(context);
    this.memory = context.memory();
    this.capacity = capacity;
    this.initiatingPercent = context.settings().get(INITIATING_PERCENT, 0);
    this.delays = context.settings().get(PACING, delaysByDefault);
    this.marked = context.arena().word("marked bytes");
    this.trigger = capacity * (initiatingPercent == 0 ? 50 : initiatingPercent) / 100;
  }

  /** Starts the cycle if it is due, and has a mutator in debt wait or work. A safepoint. */
  public void beforeAllocation(Cycle cycle, GcThread mutator) {
    if (cycle.isIdle() && (context.collector().usedBytes() < trigger || !cycle.request())) {
      return;
    }
    long debt = debt();
    if (!cycle.hasOwnThread() && (debt > 0 || !marking)) {
      cycle.assist(mutator, marking ? Math.max(debt, cycle.sliceBytes()) : 4 * cycle.sliceBytes());
    } else if (cycle.hasOwnThread() && debt > 0 && delays) {
      context.world().stall("Pacing", () -> mutator.awaitSafely(caughtUp, MAX_DELAY_NANOS));
    }
  }

  /** In the first pause. */
  public void markingStarted() {
    long used = context.collector().usedBytes();
    workStarted(lastLive == 0 ? used : Math.min(lastLive, used));
    allowance *= markingShare;
  }

  /** For the driver: paces this many bytes of some other work as it does a marking. */
  public void workStarted(long bytes) {
    marking = true;
    roomAtStart = room.getAsLong();
    allowance = (double) Math.max(1, roomAtStart);
    expectedWork = bytes;
    memory.storeLong(marked, 0);
  }

  /** In a pause: for work with no measure, delays only mutators that are about to run out. */
  public void unmeasuredWorkStarted() {
    workStarted(1);
  }

  /** In a pause: ends the pacing of such work. */
  public void workEnded() {
    marking = false;
  }

  /** The driver says how much work it has done in all, after each slice. */
  public void progressed(long markedBytes) {
    memory.storeLongRelease(marked, markedBytes);
    context.threads().signal();
  }

  /** In the last pause of the marking. */
  public void markingEnded(long liveBytes) {
    marking = false;
    lastLive = liveBytes;
    if (initiatingPercent == 0) {
      long allocated = Math.max(0, roomAtStart - room.getAsLong());
      long headroom = capacity - liveBytes;
      // Mutators that came near their allowance were held back, and would have taken more.
      long wanted = (double) allocated > 0.55 * allowance ? headroom / 4 : 0;
      demand = Math.max(Math.max(allocated, wanted), demand * 3 / 4);
      long needed = (long) ((double) Math.min(2 * demand, headroom / 2) / markingShare);
      trigger = capacity - Math.max(headroom / 4, needed);
      String what = "start the next cycle at " + (trigger >> 10) + "K used";
      String why =
          (allocated >> 10) + "K were allocated while " + (liveBytes >> 10) + "K were marked";
      context.world().collection().decide(what, why);
    }
  }

  private boolean isCaughtUp() {
    return debt() <= 0;
  }

  /** Bytes of marking that are overdue. */
  private long debt() {
    if (!marking) {
      return 0;
    }
    long done = memory.loadLongAcquire(marked);
    double spent = (double) (roomAtStart - room.getAsLong()) / allowance;
    // The first tenth of the free memory is on credit, and the last fifth is kept for the sweep.
    double due = (spent - 0.1) / 0.7;
    return (long) (due * (double) (done < expectedWork ? expectedWork : 2 * done + 8)) - done;
  }
}
