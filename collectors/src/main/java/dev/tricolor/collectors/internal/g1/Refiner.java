package dev.tricolor.collectors.internal.g1;

import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.config.Setting;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.thread.Lock;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets the barriers' halves refine: it scans the cards that they report, and enters each pointer in
 * its target's remembered set. Rounds run on a thread of their own or, with no concurrent threads,
 * on the mutator that finds one due.
 *
 * <p>Rounds are due when eden is half full, then three quarters, and so on. A card that is written
 * often is thus refined only a few times, and little is left when the pause comes.
 */
final class Refiner {
  private static final Setting<Integer> ROUNDS =
      Setting.integer(
          "refinement-rounds",
          0,
          64,
          "rounds of concurrent refinement between two young pauses; 0 leaves all to the pauses");

  private final Machine machine;
  private final Memory memory;
  private final G1Heap heap;
  private final List<RefiningBarrier> halves;
  private final int rounds;
  private final @Nullable Participant thread;

  /** Held for a round. Its holder may stop for a pause, so others wait in a safe region. */
  private final Lock running;

  /** The heap's used bytes at which the next round is due. */
  private final long dueAt;

  // Set in pauses, and between them by the holder of the lock.
  private long pauseAt;
  private int roundsLeft;

  Refiner(Machine machine, G1Heap heap, boolean ownThread) {
    int wanted = machine.settings().get(ROUNDS, 4);
    this.machine = machine;
    this.memory = machine.memory();
    this.heap = heap;
    this.halves = machine.barriers().ofType(RefiningBarrier.class);
    this.rounds = halves.isEmpty() ? 0 : wanted;
    this.thread =
        ownThread && rounds > 0 ? machine.roster().addCollectorThread("refinement state") : null;
    this.running = new Lock(machine.arena(), machine.threads(), "refinement lock");
    this.dueAt = machine.arena().word("refinement due");
  }

  /** Call {@link #plan} first. */
  void start() {
    Participant self = thread;
    if (self != null) {
      machine.threads().start("refinement", () -> runForEver(self));
    }
  }

  /** In a pause: the next one is expected after so many bytes. */
  void plan(long edenBytes) {
    pauseAt = heap.space().usedBytes() + edenBytes;
    roundsLeft = rounds;
    planRound();
  }

  /** A safepoint. */
  void beforeAllocation(Participant mutator) {
    if (isDue() && thread != null) {
      machine.threads().signal();
    } else if (isDue()) {
      long start = machine.threads().now();
      runIfDue(mutator);
      machine.events().stall("Refinement", start);
    }
  }

  /**
   * Before a pause that a mutator has asked for, and that so comes ahead of the planned rounds:
   * refines all that the threads hold. A safepoint.
   */
  void catchUp(Participant caller) {
    if (rounds > 0) {
      new RefinementRound(machine, heap, caller).handshake(each -> {});
      refine(caller);
    }
  }

  /** A safepoint. */
  void refine(Participant caller) {
    lock(caller);
    runRound(caller);
    unlock();
  }

  private void runForEver(Participant self) {
    while (true) {
      machine.threads().await(this::isDue);
      self.leaveSafeRegion();
      runIfDue(self);
      self.enterSafeRegion();
    }
  }

  private void runIfDue(Participant self) {
    lock(self);
    if (isDue()) {
      roundsLeft--;
      planRound();
      runRound(self);
    }
    unlock();
  }

  private void runRound(Participant self) {
    long start = machine.threads().now();
    RefinementRound round = new RefinementRound(machine, heap, self);
    try {
      halves.forEach(half -> half.refine(round));
    } catch (RuntimeException | Error e) {
      machine.threads().fail(e);
      throw e;
    }
    int id = machine.world().id();
    machine.events().sum(id, "cardsRefined", (double) round.refinedCards());
    machine.events().sum(id, "refinementMs", (double) (machine.threads().now() - start) / 1e6);
  }

  private void lock(Participant self) {
    while (!running.tryLock()) {
      self.awaitSafely(running::isFree);
    }
  }

  private void unlock() {
    running.unlock();
    machine.threads().signal();
  }

  private void planRound() {
    long used = heap.space().usedBytes();
    boolean more = roundsLeft > 0 && used < pauseAt;
    memory.storeLongRelease(dueAt, more ? (used + pauseAt + 1) / 2 : Long.MAX_VALUE);
  }

  private boolean isDue() {
    return heap.space().usedBytes() >= memory.loadLongAcquire(dueAt);
  }
}
