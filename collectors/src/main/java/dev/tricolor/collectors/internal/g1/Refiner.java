package dev.tricolor.collectors.internal.g1;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Refinement;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Claims;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.agrona.BitUtil;

/**
 * Lets the refining barriers work: it scans the cards that they report, and enters each pointer in
 * its target's remembered set. Rounds run on threads of their own or, with no concurrent threads,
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
              "rounds of concurrent refinement between two young pauses; 0 leaves all to the pauses")
          .withSmallValues("0", "1", "4");

  private static final Setting<Integer> THREADS =
      Setting.integer("refinement-threads", 1, 256, "threads that share a round of refinement")
          .withSmallValues("1", "1", "2");

  /** Cards are spread unevenly, so each thread gets several pieces of a round. */
  private static final int PIECES_EACH = 4;

  private final Context context;
  private final G1Heap heap;
  private final List<RefiningBarrier> refining;
  private final int rounds;
  private final boolean hasThread;
  private final Gang gang;
  private final Claims pieces;

  /** Held for a round. Its holder may stop for a pause, so others wait in a safe region. */
  private final Lock running;

  /** The heap's used bytes at which the next round is due. */
  private final long dueAt;

  // Set in pauses, and between them by the holder of the lock.
  private long pauseAt;
  private int roundsLeft;

  Refiner(Context context, G1Heap heap, int concurrentThreads) {
    int wanted = context.settings().get(ROUNDS, 4);
    this.context = context;
    this.heap = heap;
    this.refining = context.barriers().ofType(RefiningBarrier.class);
    this.rounds = refining.isEmpty() ? 0 : wanted;
    this.hasThread = concurrentThreads > 0 && rounds > 0;
    int threads = context.settings().get(THREADS, Math.max(1, concurrentThreads));
    this.gang = Gang.of(context, hasThread ? threads : 1);
    this.pieces = new Claims(context.arena(), "refinement claims");
    this.running = context.newLock("refinement lock");
    this.dueAt = context.arena().word("refinement due");
    if (hasThread) {
      context.addThread("refinement", this::isDue, this::runIfDue);
    }
  }

  /** In a pause: the next one is expected after so many bytes. */
  void plan(long edenBytes) {
    pauseAt = heap.space().usedBytes() + edenBytes;
    roundsLeft = rounds;
    planRound();
  }

  /** A safepoint. */
  void beforeAllocation(GcThread mutator) {
    if (isDue() && hasThread) {
      context.threads().signal();
    } else if (isDue()) {
      context.world().stall("Refinement", () -> runIfDue(mutator));
    }
  }

  /**
   * Before a pause that a mutator has asked for, and that so comes ahead of the planned rounds:
   * refines all that the threads hold. A safepoint.
   */
  void catchUp(GcThread caller) {
    if (rounds > 0) {
      new Round(caller).handshake(each -> {});
      refine(caller);
    }
  }

  /** A safepoint. */
  void refine(GcThread caller) {
    lock(caller);
    runRound(caller);
    unlock();
  }

  private void runIfDue(GcThread self) {
    lock(self);
    if (isDue()) {
      roundsLeft--;
      planRound();
      runRound(self);
    }
    unlock();
  }

  private void runRound(GcThread self) {
    long start = context.threads().now();
    Round round = new Round(self);
    try {
      refining.forEach(barrier -> barrier.refine(round));
    } catch (RuntimeException | Error e) {
      Machine.of(context).threads().fail(e);
      throw e;
    }
    Collection collection = context.world().collection();
    collection.sum("cardsRefined", (double) round.refinedCards);
    collection.max("refiningThreads", round.threads);
    collection.sum("refinementMs", (double) (context.threads().now() - start) / 1e6);
  }

  private void lock(GcThread self) {
    while (!running.tryLock()) {
      self.awaitSafely(running::isFree);
    }
  }

  private void unlock() {
    running.unlock();
    context.threads().signal();
  }

  private void planRound() {
    long used = heap.space().usedBytes();
    boolean more = roundsLeft > 0 && used < pauseAt;
    context.memory().storeLongRelease(dueAt, more ? (used + pauseAt + 1) / 2 : Long.MAX_VALUE);
  }

  private boolean isDue() {
    return heap.space().usedBytes() >= context.memory().loadLongAcquire(dueAt);
  }

  private record Vacant(int id) implements BarrierContext {}

  /** One round of refinement, as the refining barriers see it. */
  private final class Round extends Places implements Refinement {
    private final GcThread self;
    private long refinedCards;
    private int threads = 1;

    Round(GcThread self) {
      super(heap);
      this.self = self;
    }

    @Override
    public void handshake(Consumer<BarrierContext> action) {
      World world = context.world();
      world.exclusively(
          self,
          () -> {
            BitSet attached = new BitSet();
            world.handshake(
                mutator -> {
                  attached.set(mutator.id());
                  action.accept(mutator);
                });
            for (int id = 0; id < context.threadIds(); id++) {
              if (!attached.get(id)) {
                action.accept(new Vacant(id));
              }
            }
            return true;
          });
    }

    @Override
    public void share(long from, long to, Share task) {
      if (gang.size() == 1) {
        task.run(this, from, to);
        return;
      }
      long size = heap.cards().cardSize();
      long piece = BitUtil.align((to - from) / ((long) PIECES_EACH * gang.size()) + 1, size);
      List<Round> own = Stream.generate(() -> new Round(self)).limit(gang.size()).toList();
      pieces.reset();
      gang.run(
          worker -> {
            for (long at = (from & -size) + piece * pieces.claim();
                at < to;
                at = (from & -size) + piece * pieces.claim()) {
              task.run(own.get(worker), Math.max(from, at), Math.min(to, at + piece));
            }
          });
      refinedCards += own.stream().mapToLong(each -> each.refinedCards).sum();
      threads = Math.max(threads, (int) own.stream().filter(each -> each.refinedCards > 0).count());
    }

    /**
     * A card that the next pause scans anyway is skipped. Once a pause is waiting, all cards are
     * left to it, so that the round ends soon.
     */
    @Override
    void cards(long from, long to) {
      RememberedSets remembered = heap.remembered();
      long size = heap.cards().cardSize();
      for (long card = from; card < to; card += size) {
        if (self.isWanted()) {
          remembered.young().setShared(card);
        } else if (!remembered.young().isSet(card)) {

          heap.scanner().scan(card, card + size, remembered);

          refinedCards++;
        }
      }
    }
  }
}
