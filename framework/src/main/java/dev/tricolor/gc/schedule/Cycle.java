package dev.tricolor.gc.schedule;

import dev.tricolor.config.Setting;
import dev.tricolor.event.GcEvent;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.thread.Lock;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.thread.Threads;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Stepping;
import dev.tricolor.runtime.internal.world.World;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drives a list of steps, the first of them a pause. The same list can be run by a collector
 * thread, in slices by the mutators, or to its end inside a pause when memory has run out.
 *
 * <p>No slice polls, so no slice is in progress during a pause, and a pause may take over from
 * anyone.
 */
public final class Cycle implements Stepping {
  private static final Setting<Long> SLICE =
      Setting.bytes(
          "slice-size",
          8,
          1L << 30,
          "bytes that are traced or swept in one slice of concurrent work");
  private static final int IDLE = 0;
  private static final int FIRST = 1;
  private static final long ONE_CYCLE = 1 << 8;

  private final Machine machine;
  private final Memory memory;
  private final Threads threads;
  private final World world;
  private final List<Step> steps;
  private final long sliceBytes;
  private final @Nullable Participant collectorThread;

  /**
   * The cycles ended, above the number of the next step. Only the step's runner moves it past
   * FIRST.
   */
  private final long state;

  /** Held for a slice. */
  private final Lock driver;

  // These pass from one step's runner to the next with the state.
  private int id;
  private boolean begun;
  private int jump;
  private long stepStart;

  /** Without a collector thread, the cycle moves only when mutators call {@link #advance}. */
  public Cycle(Machine machine, boolean ownThread, List<Step> steps) {
    this.machine = machine;
    this.memory = machine.memory();
    this.threads = machine.threads();
    this.world = machine.world();
    this.steps = List.copyOf(steps);
    this.sliceBytes = machine.settings().get(SLICE, machine.scaled(64, 32, 256 << 10));
    this.state = machine.arena().word("cycle state");
    this.driver = new Lock(machine.arena(), threads, "cycle driver");
    this.collectorThread =
        ownThread ? machine.roster().addCollectorThread("collector state") : null;
    machine.offerStepping(this);
  }

  public void start() {
    start(self -> {});
  }

  /** The collector thread runs {@code rest} after each slice; it may wait in a safe region. */
  public void start(Consumer<Participant> rest) {
    Participant self = collectorThread;
    if (self != null) {
      threads.start("collector", () -> runForEver(self, rest));
    }
  }

  /** Asks for a cycle. True if this call is what starts one. */
  @Override
  public boolean request() {
    long seen = memory.loadLongAcquire(state);
    boolean starts = position(seen) == IDLE && memory.compareAndSetLong(state, seen, seen + FIRST);
    if (starts) {
      threads.signal();
    }
    return starts;
  }

  @Override
  public boolean isIdle() {
    return position() == IDLE;
  }

  /** Whether a cycle is past its first pause. */
  public boolean isUnderWay() {
    return position() > FIRST;
  }

  @Override
  public int nextStep() {
    return position() - 1;
  }

  @Override
  public List<Optional<String>> concurrentNames() {
    return steps.stream()
        .map(step -> Optional.ofNullable(step instanceof Step.Concurrent c ? c.name() : null))
        .toList();
  }

  public boolean hasOwnThread() {
    return collectorThread != null;
  }

  /** The number of the collection under way, for its steps. */
  public int id() {
    return id;
  }

  public long sliceBytes() {
    return sliceBytes;
  }

  /** Runs the next step, or a slice of it, unless another thread is doing so. A safepoint. */
  @Override
  public void advance(Participant self, long bytes) {
    int at = position();
    if (at == IDLE) {
      return;
    }
    if (steps.get(at - 1) instanceof Step.Concurrent step) {
      if (driver.tryLock()) {
        if (position() == at) {
          runSlice(step, new Slice(bytes, self));
        }
        driver.unlock();
      }
    } else {
      world.exclusively(self, () -> position() == at && stopFor(steps.get(at - 1)));
    }
  }

  /** Returns when a cycle that began after this call has ended. A safepoint. */
  public void runFresh(Participant caller) {
    runFreshUntil(caller, () -> false, () -> false);
  }

  /**
   * As {@link #runFresh}, but returns true, with no further safepoint, once an attempt succeeds.
   *
   * @param promising whether to make another attempt before the cycle's end; it only reads
   */
  public boolean runFreshUntil(
      Participant caller, BooleanSupplier promising, BooleanSupplier attempt) {
    long seen = memory.loadLongAcquire(state);
    long target = (seen & -ONE_CYCLE) + (position(seen) > FIRST ? 2 : 1) * ONE_CYCLE;
    while (memory.loadLongAcquire(state) < target) {
      request();
      if (hasOwnThread()) {
        caller.awaitSafely(
            () -> isIdle() || memory.loadLongAcquire(state) >= target || promising.getAsBoolean());
      } else {
        advance(caller, sliceBytes);
        caller.awaitSafely(driver::isFree);
      }
      if (attempt.getAsBoolean()) {
        return true;
      }
    }
    return false;
  }

  /** For a step other than the last: the cycle goes on at the concurrent step of this name. */
  public void continueAt(String name) {
    jump = FIRST;
    while (!(steps.get(jump - 1) instanceof Step.Concurrent step && step.name().equals(name))) {
      jump++;
    }
  }

  /**
   * In a pause that has done the first step's work, with no cycle under way: goes on from there.
   */
  public void beginInPause() {
    request();
    id = world.nextId();
    next();
  }

  /** In a pause: runs the steps that are left, or all of them if no cycle is under way. */
  public void finishInPause() {
    if (!isUnderWay()) {
      request();
      id = world.id();
    }
    while (!isIdle()) {
      Step step = steps.get(position() - 1);
      if (step instanceof Step.Pause pause) {
        world.phase(pause.name(), pause.body());
      } else if (step instanceof Step.Handshake handshake) {
        world.handshake(handshake.action());
      } else if (step instanceof Step.Concurrent concurrent) {
        world.phase(concurrent.name(), () -> runToEnd(concurrent));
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

  private void runForEver(Participant self, Consumer<Participant> rest) {
    while (true) {
      threads.await(() -> !isIdle());
      self.leaveSafeRegion();
      while (!isIdle()) {
        threads.checkAlive();
        advance(self, sliceBytes);
        self.poll();
        rest.accept(self);
      }
      self.enterSafeRegion();
    }
  }

  private boolean stopFor(Step step) {
    if (step instanceof Step.Pause pause) {
      id = position() == FIRST ? world.nextId() : id;
      world.pause(
          id,
          pause.name(),
          () -> {
            pause.body().run();
            endStep();
          });
    } else if (step instanceof Step.Handshake handshake) {
      world.handshake(handshake.action());
      endStep();
    }
    return true;
  }

  private void runSlice(Step.Concurrent step, Slice slice) {
    try {
      if (work(step, slice)) {
        machine
            .events()
            .emit(new GcEvent.Phase(id, step.name(), true, stepStart, threads.now() - stepStart));
        endStep();
      }
    } catch (RuntimeException | Error e) {
      threads.fail(e);
      throw e;
    }
  }

  private void runToEnd(Step.Concurrent step) {
    while (!work(step, Slice.UNLIMITED)) {
      threads.checkAlive();
    }
  }

  private boolean work(Step.Concurrent step, Slice slice) {
    if (!begun) {
      begun = true;
      stepStart = threads.now();
      step.begin().run();
    }
    return step.work().test(slice);
  }

  private void endStep() {
    if (position() == steps.size()) {
      machine
          .events()
          .emit(new GcEvent.Collected(id, "Concurrent", "", machine.collector().usedBytes()));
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
