package dev.tricolor.runtime.internal.world;

import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.Racy;
import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import dev.tricolor.runtime.internal.thread.Participant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who is in the heap, and the lock that lets one thread at a time change that or stop them. */
public final class Safepoints {
  private static final Setting<Integer> WATERMARK_STEP =
      Setting.integer(
              "watermark-slots",
              1,
              1 << 20,
              "slots of a stack that are updated at a time, outside pauses")
          .withSmallValues("1", "1", "2", "64");

  private final Machine machine;
  private final HeapThreads threads;
  private final Lock lock;
  private final long states;
  private final long stacks;
  private final BitSet seats = new BitSet();
  private final long attached;

  /** By seat; none unless the collector defers roots. */
  private final List<Lock> watermarkLocks = new ArrayList<>();

  private long watermarkStep;
  private long allocatedByDeparted;
  private @Nullable Participant coordinator;

  /** Whether the collector's threads were stopped ahead of the pause, or have handed it over. */
  private boolean onlyMutatorsRun;

  private long turn;

  @Racy(
      "it is replaced under the lock and never changed, so any thread reads a list that once held")
  private List<MutatorThread> mutators = List.of();

  private List<Participant> participants = List.of();

  Safepoints(Machine machine) {
    Arena arena = machine.arena();
    int capacity = finalizerSeat(machine) + 1;
    this.machine = machine;
    this.threads = machine.threads();
    this.lock = machine.newLock("world lock");
    this.states = arena.reserve("thread states", (long) capacity * Participant.BYTES);
    this.stacks =
        ArenaLayout.forRole(arena, TableRole.FRAMES)
            .reserveUninitialized("frames", capacity * machine.options().stackBytes());
    this.attached = arena.word("attached mutators");
  }

  /** The finalizer has a seat of its own, after the users'. */
  private static int finalizerSeat(Machine machine) {
    return machine.options().maxThreads();
  }

  /** For a collector thread, while the collector is built. It starts in a safe region. */
  Participant addCollectorThread(String name) {
    long address = machine.arena().reserve(name, Participant.BYTES);
    Participant participant = newParticipant(machine.threadIds() + participants.size(), address);
    participants = with(participants, participant);
    return participant;
  }

  /** While the collector is built. */
  void reserveWatermarks() {
    watermarkStep = 8L * machine.settings().get(WATERMARK_STEP, (int) machine.scaled(4096, 1, 256));
    while (watermarkLocks.size() <= finalizerSeat(machine)) {
      watermarkLocks.add(machine.newLock("watermark lock " + watermarkLocks.size()));
    }
  }

  /** Whether mutators must test for deferred roots. */
  public boolean hasWatermarks() {
    return !watermarkLocks.isEmpty();
  }

  Watermark newWatermark(MutatorThread mutator, RootStack slots) {
    Lock own = hasWatermarks() ? watermarkLocks.get(mutator.id()) : null;
    return new Watermark(mutator, slots, own, watermarkStep);
  }

  private Participant newParticipant(int id, long address) {
    return new Participant(machine.memory(), threads, machine.world(), id, address);
  }

  /** The new mutator is running. It has no roots, so it can join a cycle at any point. */
  public <T extends MutatorThread> T attach(
      Function<MutatorThread.Seat, T> factory, boolean finalizer) {
    threads.checkAlive();
    lock.lock();
    try {
      int id = finalizer ? finalizerSeat(machine) : seats.nextClearBit(0);
      if (!finalizer && id >= finalizerSeat(machine)) {
        throw new BadInputException(
            "more than " + finalizerSeat(machine) + " mutators; raise max-threads");
      }
      long stackBytes = machine.options().stackBytes();
      Range stack = new Range(stacks + id * stackBytes, stacks + (id + 1) * stackBytes);
      Participant participant = newParticipant(id, states + (long) id * Participant.BYTES);
      T mutator = factory.apply(new MutatorThread.Seat(machine, id, participant, stack));
      seats.set(id);
      mutators = with(mutators, mutator);
      participants = with(participants, participant);
      participant.leaveSafeRegion();
      machine.collector().attached(participant);
      machine.memory().getAndAddLong(attached, finalizer ? 0 : 1);
      return mutator;
    } finally {
      lock.unlock();
    }
  }

  /**
   * Runs the mutator's last actions and removes it. A failure of the heap is not thrown from here,
   * where it would hide the same failure on its way out of the mutator's work.
   */
  public void detach(MutatorThread mutator, Runnable last) {
    try {
      if (!mutator.participant().isRunning()) {
        mutator.participant().leaveSafeRegion();
      }
      threads.checkAlive();
      last.run();
      exclusively(mutator.participant(), () -> remove(mutator));
    } catch (RuntimeException e) {
      threads.fail(e);
    } finally {
      machine.memory().getAndAddLong(attached, isFinalizer(mutator) ? 0 : -1);
    }
  }

  /**
   * Runs an action that may stop threads. The caller waits for its turn in a safe region, and
   * nobody else can pause the world between the action's end and the caller's next safepoint. If
   * the action throws, the heap fails.
   */
  public boolean exclusively(Participant self, BooleanSupplier action) {
    threads.checkAlive();
    if (!lock.tryLock()) {
      self.enterSafeRegion();
      lock.lock();
      self.leaveSafeRegion();
    }
    coordinator = self;
    turn++;
    try {
      boolean result = action.getAsBoolean();
      coordinator = null;
      lock.unlock();
      self.resume();
      return result;
    } catch (RuntimeException | Error e) {
      threads.fail(e);
      throw e;
    }
  }

  /** Exact under the lock. */
  public List<MutatorThread> mutators() {
    return mutators;
  }

  /** Exact under the lock. */
  public List<Participant> participants() {
    return participants;
  }

  /** Who is in {@link #exclusively}. Exact under the lock. */
  public Optional<Participant> coordinator() {
    return Optional.ofNullable(coordinator);
  }

  /** How many calls of {@link #exclusively} have got the lock. Exact under the lock. */
  public long turn() {
    return turn;
  }

  public boolean isFinalizer(MutatorThread mutator) {
    return mutator.id() == finalizerSeat(machine);
  }

  /** The mutators that users have attached and not closed. */
  public long attachedCount() {
    return machine.memory().loadLongAcquire(attached);
  }

  /**
   * It reads the fields of running threads without their leave, which is good enough for a figure.
   */
  public long allocatedBytes() {
    long bytes = allocatedByDeparted;
    for (MutatorThread mutator : mutators) {
      bytes += mutator.allocatedBytes();
    }
    return bytes;
  }

  void stopOthers() {
    forEachOther(Participant::requestStop);
    forEachOther(Participant::hold);
  }

  void releaseOthers() {
    forEachOther(Participant::release);
    threads.signal();
  }

  /**
   * Runs an action for one mutator: on its own thread if it is running, or else while it is held.
   */
  void handshake(MutatorThread mutator, Runnable action) {
    Participant participant = mutator.participant();
    if (participant == coordinator) {
      action.run();
    } else if (!participant.delegate(action)) {
      participant.requestStop();
      participant.hold();
      action.run();
      participant.release();
      threads.signal();
    }
  }

  /**
   * Under the lock: runs an action that pauses, so that mutators wait for no collector thread. The
   * other collector threads are stopped first, while the mutators still run, and then a running
   * mutator does the action in the caller's place.
   */
  void byDeputy(Runnable action) {
    Participant self = Objects.requireNonNull(coordinator);
    List<Participant> collectors = new ArrayList<>(participants);
    collectors.removeIf(each -> each == self || isMutator(each));
    collectors.forEach(Participant::requestStop);
    collectors.forEach(Participant::hold);
    onlyMutatorsRun = true;
    Participant deputy = isMutator(self) ? null : runningMutator();
    if (deputy == null || !deputy.delegate(() -> inPlaceOf(self, deputy, action))) {
      action.run();
    }
    onlyMutatorsRun = false;
    collectors.forEach(Participant::release);
    threads.signal();
  }

  private void inPlaceOf(Participant principal, Participant deputy, Runnable action) {
    coordinator = deputy;
    action.run();
    coordinator = principal;
  }

  private boolean isMutator(Participant participant) {
    return participant.id() < machine.threadIds();
  }

  private @Nullable Participant runningMutator() {
    for (MutatorThread mutator : mutators) {
      if (mutator.participant().isRunning()) {
        return mutator.participant();
      }
    }
    return null;
  }

  private void forEachOther(Consumer<Participant> action) {
    for (Participant participant : participants) {
      if (participant != coordinator && (!onlyMutatorsRun || isMutator(participant))) {
        action.accept(participant);
      }
    }
  }

  private boolean remove(MutatorThread mutator) {
    mutator.watermark().close();
    machine.flush(mutator);
    mutator.retireBuffer();
    machine.collector().detached(mutator.participant());
    allocatedByDeparted += mutator.allocatedBytes();
    mutators = without(mutators, mutator);
    participants = without(participants, mutator.participant());
    seats.clear(mutator.id());
    mutator.participant().enterSafeRegion();
    return true;
  }

  private static <T> List<T> with(List<T> list, T added) {
    return Stream.concat(list.stream(), Stream.of(added)).toList();
  }

  private static <T> List<T> without(List<T> list, T removed) {
    return list.stream().filter(each -> !each.equals(removed)).toList();
  }
}
