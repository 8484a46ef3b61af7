package dev.tricolor.gc.schedule;

import dev.tricolor.config.Setting;
import dev.tricolor.event.GcEvent;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.Trait;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Pauses;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Drives a list of steps, the first of them a pause. The same list can be run by a collector
 * thread, in slices by the mutators, or to its end inside a pause when memory has run out.
 *
 * <p>No slice polls, so no slice is in progress during a pause, and a pause may take over from
 * anyone.
 */
public final class Cycle {
  private static final Setting<Long> SLICE =
      Setting.bytes(
              "slice-size",
              8,
              1L << 30,
              "bytes that are traced or swept in one slice of concurrent work")
          .withSmallValues("4k", "4k", "8", "64")
          .with(Setting.Hint.FIRST_IS_PLAIN);
  private static final int IDLE = 0;
  private static final int FIRST = 1;
  private static final long ONE_CYCLE = 1 << 8;

  private final Machine machine;
  private final Memory memory;
  private final HeapThreads threads;
  private final Pauses world;
  private final List<Step> steps;
  private final long sliceBytes;
  private final boolean ownThread;
  private Consumer<GcThread> rest = self -> {};

  /**
   * The cycles ended, above the number of the next step. Only the step's runner moves it past
   * FIRST.
   */
  private final long state;

  /** Held for a slice. */
  private final Lock driver;

  // These pass from one step's runner to the next with the state.
  private Collection collection;
  private boolean begun;
  private int jump;
  private long stepStart;

  /**
   * It gets a thread of its own if the gang works beside the mutators. If not, they must {@link
   * #assist}.
   */
  public Cycle(Context context, Gang gang, List<Step> steps) {
    this(context, gang, "collector", steps);
  }

  /** The same, with a name for that thread, for a collector that has several cycles. */
  public Cycle(Context context, Gang gang, String threadName, List<Step> steps) {
    if (steps.isEmpty() || steps.size() >= ONE_CYCLE || steps.get(0).kind() != Step.Kind.PAUSE) {
      throw new IllegalArgumentException("a cycle has 1 to 255 steps, and the first is a pause");
    }
    this.machine = Machine.of(context);
    this.memory = context.memory();
    this.threads = machine.threads();
    this.world = machine.world();
    this.steps = List.copyOf(steps);
    this.sliceBytes = context.settings().get(SLICE, context.scaled(64, 32, 256 << 10));
    this.state = context.arena().word("cycle state");
    this.driver = context.newLock("cycle driver");
    this.ownThread = gang.besideMutators() > 0;
    this.collection = world.collection();
    machine.require(Trait.CONCURRENT, "has a cycle");
    machine.register(this);
    if (ownThread) {
      context.addThread(threadName, () -> !isIdle(), this::runUntilIdle);
    }
  }

  /** While the collector is built: its thread runs this after each slice, and may wait in it. */
  public void restWith(Consumer<GcThread> rest) {
    this.rest = rest;
  }

  /** Asks for a cycle. True if this call is what starts one. */
  public boolean request() {
    long seen = memory.loadLongAcquire(state);
    boolean starts = position(seen) == IDLE && memory.compareAndSetLong(state, seen, seen + FIRST);
    if (starts) {
      threads.signal();
    }
    return starts;
  }

  /** Whether no cycle is under way or has been asked for. */
  public boolean isIdle() {
    return position() == IDLE;
  }

  /** Whether a cycle is past its first pause. */
  public boolean isUnderWay() {
    return position() > FIRST;
  }

  /** The number of the step that runs next, from 0; -1 when idle. */
  public int nextStep() {
    return position() - 1;
  }

  /** Its steps, in order. */
  public List<Step> steps() {
    return steps;
  }

  /** Whether a collector thread drives it. */
  public boolean hasOwnThread() {
    return ownThread;
  }

  /** The collection under way, for its steps. */
  public Collection collection() {
    return collection;
  }

  /** The setting {@code slice-size}. */
  public long sliceBytes() {
    return sliceBytes;
  }

  /** Has a mutator do a slice, if a cycle is due and no collector thread drives it. A safepoint. */
  public void assist(GcThread mutator, long bytes) {
    if (!ownThread && !isIdle()) {
      world.stall("Incremental Work", () -> advance(mutator, bytes));
    }
  }

  /** Runs the next step, or a slice of it, unless another thread is doing so. A safepoint. */
  public void advance(GcThread self, long bytes) {
    int at = position();
    if (at == IDLE) {
      return;
    }
    Step step = steps.get(at - 1);
    if (step.gate != null && !step.isOpen()) {
      awaitOpening(self, step.gate, at, bytes);
    } else if (step.isConcurrent()) {
      if (driver.tryLock()) {
        if (position() == at) {
          runSlice(step, new Slice(bytes, self));
        }
        driver.unlock();
        // For runFreshUntil, which waits for the lock without asking for it.
        threads.signal();
      }
    } else {
      world.exclusively(self, () -> position() == at && step.isOpen() && stopFor(step));
    }
  }

  /** Runs the first pause now, on the caller's thread, unless a cycle is past it. A safepoint. */
  public void startNow(GcThread caller) {
    long seen = memory.loadLongAcquire(state);
    long due = (seen & -ONE_CYCLE) + FIRST;
    request();
    while (memory.loadLongAcquire(state) == due) {
      advance(caller, sliceBytes);
    }
  }

  /** Returns when the cycle that is under way has ended, and starts no other. A safepoint. */
  public void awaitEnd(GcThread caller) {
    long target = endOfThisCycle();
    while (!hasReached(target)) {
      awaitOrAdvance(caller, () -> hasReached(target));
    }
  }

  /** Returns when a cycle that began after this call has ended. A safepoint. */
  public void runFresh(GcThread caller) {
    runFreshUntil(caller, () -> false, () -> false);
  }

  /**
   * As {@link #runFresh}, but returns true, with no further safepoint, once an attempt succeeds.
   *
   * @param promising whether to make another attempt before the cycle's end; it only reads
   */
  public boolean runFreshUntil(
      GcThread caller, BooleanSupplier promising, BooleanSupplier attempt) {
    long target = endOfThisCycle() + ONE_CYCLE;
    while (!hasReached(target)) {
      request();
      awaitOrAdvance(caller, () -> isIdle() || hasReached(target) || promising.getAsBoolean());
      if (attempt.getAsBoolean()) {
        return true;
      }
    }
    return false;
  }

  /** For a step other than the last: the cycle goes on at the concurrent step of this name. */
  public void continueAt(String name) {
    jump = FIRST;
    while (!(steps.get(jump - 1).isConcurrent() && steps.get(jump - 1).name().equals(name))) {
      jump++;
    }
  }

  /**
   * In a pause that has done the first step's work, with no cycle under way: goes on from there.
   */
  public void beginInPause() {
    request();
    collection = world.newCollection();
    next();
  }

  /** In a pause: finishes any cycle that is under way, and then runs a whole one. */
  public void runFreshInPause() {
    if (isUnderWay()) {
      finishInPause();
    }
    finishInPause();
  }

  /** In a pause: runs the steps that are left, or all of them if no cycle is under way. */
  public void finishInPause() {
    if (!isUnderWay()) {
      request();
      collection = world.collection();
    }
    while (!isIdle()) {
      Step step = steps.get(position() - 1);
      if (step.gate != null && !step.isOpen()) {
        step.gate.opener().get().finishInPause();
      }
      if (step.kind() == Step.Kind.HANDSHAKE) {
        world.handshake(step.action);
      } else {
        world.phase(step.name(), () -> runToEnd(step));
      }
      next();
    }
  }

  /**
   * In a pause: ends the cycle without running its other steps. The collector undoes its effects.
   */
  public void abandon() {
    if (!isIdle()) {
      moveTo((memory.loadLong(state) & -ONE_CYCLE) + ONE_CYCLE);
    }
  }

  /** The state after the cycle that is under way, or after the last one if none is. */
  private long endOfThisCycle() {
    long seen = memory.loadLongAcquire(state);
    return (seen & -ONE_CYCLE) + (position(seen) > FIRST ? ONE_CYCLE : 0);
  }

  private boolean hasReached(long target) {
    return memory.loadLongAcquire(state) >= target;
  }

  /** Waits for the collector thread, or does one slice where there is none. */
  private void awaitOrAdvance(GcThread caller, BooleanSupplier condition) {
    if (ownThread) {
      caller.awaitSafely(condition);
    } else {
      advance(caller, sliceBytes);
      caller.awaitSafely(driver::isFree);
    }
  }

  private void runUntilIdle(GcThread self) {
    while (!isIdle()) {
      threads.checkAlive();
      advance(self, sliceBytes);
      self.poll();
      rest.accept(self);
    }
  }

  private void awaitOpening(GcThread self, Step.Gate gate, int at, long bytes) {
    Cycle opener = gate.opener().get();
    if (opener.ownThread) {
      self.awaitSafely(() -> gate.isOpen().getAsBoolean() || position() != at);
    } else {
      opener.advance(self, bytes);
      self.awaitSafely(opener.driver::isFree);
    }
  }

  private boolean stopFor(Step step) {
    if (step.kind() == Step.Kind.HANDSHAKE) {
      world.handshake(step.action);
      endStep();
    } else {
      pauseFor(step);
    }
    return true;
  }

  private void pauseFor(Step step) {
    collection = position() == FIRST ? world.newCollection() : collection;
    Runnable body =
        () -> {
          step.begin.run();
          endStep();
        };
    if (step.isShort) {
      world.shortPause(collection, step.name(), body);
    } else {
      world.pause(collection, step.name(), body);
    }
  }

  private void runSlice(Step step, Slice slice) {
    try {
      if (work(step, slice)) {
        long nanos = threads.now() - stepStart;
        machine
            .events()
            .emit(new GcEvent.Phase(collection.id(), step.name(), true, stepStart, nanos));
        endStep();
      }
    } catch (RuntimeException | Error e) {
      threads.fail(e);
      throw e;
    }
  }

  private void runToEnd(Step step) {
    while (!work(step, Slice.UNLIMITED)) {
      threads.checkAlive();
    }
  }

  private boolean work(Step step, Slice slice) {
    if (!begun) {
      begun = true;
      stepStart = threads.now();
      step.begin.run();
    }
    return step.work.test(slice);
  }

  private void endStep() {
    if (position() == steps.size()) {
      long used = machine.collector().usedBytes();
      machine.events().emit(new GcEvent.Collected(collection.id(), "Concurrent", "", used));
    }
    next();
  }

  private void next() {
    long seen = memory.loadLong(state);
    int next = jump != 0 ? jump : position(seen) + 1;
    jump = 0;
    moveTo((seen & -ONE_CYCLE) + (next > steps.size() ? ONE_CYCLE : next));
  }

  private void moveTo(long next) {
    begun = false;
    // Pairs with position(): the next step's runner sees all that this one did.
    memory.storeLongRelease(state, next);
    threads.signal();
  }

  private int position() {
    return position(memory.loadLongAcquire(state));
  }

  private static int position(long state) {
    return (int) (state & (ONE_CYCLE - 1));
  }
}
