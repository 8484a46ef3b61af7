package dev.tricolor.collectors.internal.g1;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Refinement;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.config.Setting;
import dev.tricolor.internal.runtime.Machine;
import dev.tricolor.internal.runtime.World;
import dev.tricolor.internal.thread.Participant;
import dev.tricolor.memory.Memory;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The thread that lets the barriers' halves refine: it scans the cards that they report, and enters
 * each pointer in its target's remembered set.
 *
 * <p>Rounds are due when eden is half full, then three quarters, and so on. A card that is written
 * often is thus refined only a few times, and little is left when the pause comes.
 */
final class Refiner extends Places implements Refinement {
  private static final Setting<Integer> ROUNDS =
      Setting.integer(
          "refinement-rounds",
          0,
          64,
          "rounds of concurrent refinement between two young pauses; 0 leaves all to the pauses");

  private final Machine machine;
  private final Memory memory;
  private final RegionHeap heap;
  private final List<RefiningBarrier> halves;
  private final int rounds;
  private final Participant self;

  /** The heap's used bytes at which the next round is due. */
  private final long dueAt;

  /** Rounds that mutators have asked for, and how many of those have been served. */
  private final long requested;

  private final long served;

  private final BooleanSupplier isDue = this::isDue;

  // Set in pauses, and the thread's own between them.
  private long pauseAt;
  private int roundsLeft;
  private long refinedCards;

  private record Vacant(int id) implements BarrierContext {}

  Refiner(Machine machine, RegionHeap heap) {
    super(heap);
    this.machine = machine;
    this.memory = machine.memory();
    this.heap = heap;
    this.halves = machine.barriers().ofType(RefiningBarrier.class);
    int wanted = machine.settings().get(ROUNDS, 4);
    this.rounds = halves.isEmpty() ? 0 : wanted;
    this.self = machine.roster().addCollectorThread("refinement state");
    this.dueAt = machine.arena().word("refinement due");
    this.requested = machine.arena().reserve("refinement requests", 16);
    this.served = requested + 8;
  }

  /** Call {@link #plan} first. */
  void start() {
    if (rounds > 0) {
      machine.threads().start("refinement", this::runForEver);
    }
  }

  /** In a pause: the next one is expected after so many bytes. */
  void plan(long edenBytes) {
    pauseAt = heap.space().usedBytes() + edenBytes;
    roundsLeft = rounds;
    planRound();
  }

  /** For a mutator that is allocating. */
  void wakeIfDue() {
    if (isPlanned()) {
      machine.threads().signal();
    }
  }

  /**
   * Before a pause that a mutator has asked for, and that so comes ahead of the planned rounds:
   * waits for one round over all that the threads hold. A safepoint.
   */
  void catchUp(Participant caller) {
    if (rounds > 0) {
      long ticket = memory.getAndAddLong(requested, 1);
      machine.threads().signal();
      caller.awaitSafely(() -> memory.loadLongAcquire(served) > ticket);
    }
  }

  @Override
  public void handshake(Consumer<BarrierContext> action) {
    World world = machine.world();
    world.exclusively(
        self,
        () -> {
          BitSet attached = new BitSet();
          machine.roster().mutators().forEach(mutator -> attached.set(mutator.id()));
          world.handshake(action::accept);
          for (int id = 0; id < machine.contexts(); id++) {
            if (!attached.get(id)) {
              action.accept(new Vacant(id));
            }
          }
          return true;
        });
  }

  /** Once a pause is waiting, cards are left to it, so that the round ends soon. */
  @Override
  void cards(long from, long to) {
    RememberedSets remembered = heap.remembered();
    OldSlots slots = heap.slots();
    long size = heap.cards().cardSize();
    for (long card = from; card < to; card += size) {
      if (self.isWanted()) {
        remembered.leaveToPause(card);
      } else if (!remembered.young().isSet(card)) {
        slots.parsing().lock();
        slots.scan(card, card + size, remembered);
        slots.parsing().unlock();
        refinedCards++;
      }
    }
  }

  private void runForEver() {
    while (true) {
      machine.threads().await(isDue);
      self.leaveSafeRegion();
      long tickets = memory.loadLongAcquire(requested);
      if (tickets > memory.loadLong(served)) {
        handshake(thread -> {});
        runRound();
        memory.storeLongRelease(served, tickets);
      } else if (isPlanned()) {
        roundsLeft--;
        planRound();
        runRound();
      }
      self.enterSafeRegion();
    }
  }

  private void runRound() {
    long start = machine.threads().now();
    refinedCards = 0;
    halves.forEach(half -> half.refine(this));
    int id = machine.world().id();
    machine.events().sum(id, "cardsRefined", (double) refinedCards);
    machine.events().sum(id, "refinementMs", (double) (machine.threads().now() - start) / 1e6);
  }

  private void planRound() {
    long used = heap.space().usedBytes();
    boolean more = roundsLeft > 0 && used < pauseAt;
    memory.storeLongRelease(dueAt, more ? (used + pauseAt + 1) / 2 : Long.MAX_VALUE);
  }

  private boolean isDue() {
    return isPlanned() || memory.loadLongAcquire(requested) > memory.loadLongAcquire(served);
  }

  private boolean isPlanned() {
    return heap.space().usedBytes() >= memory.loadLongAcquire(dueAt);
  }
}
