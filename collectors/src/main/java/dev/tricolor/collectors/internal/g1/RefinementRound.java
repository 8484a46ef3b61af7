package dev.tricolor.collectors.internal.g1;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Refinement;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.World;
import java.util.BitSet;
import java.util.function.Consumer;

/** One round of refinement, as the refining barriers see it. */
final class RefinementRound extends Places implements Refinement {
  private final Context context;
  private final G1Heap heap;
  private final GcThread self;
  private long refinedCards;

  private record Vacant(int id) implements BarrierContext {}

  RefinementRound(Context context, G1Heap heap, GcThread self) {
    super(heap);
    this.context = context;
    this.heap = heap;
    this.self = self;
  }

  long refinedCards() {
    return refinedCards;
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

  /**
   * A card that the next pause scans anyway is skipped. Once a pause is waiting, all cards are left
   * to it, so that the round ends soon.
   */
  @Override
  void cards(long from, long to) {
    RememberedSets remembered = heap.remembered();
    long size = heap.cards().cardSize();
    for (long card = from; card < to; card += size) {
      if (self.isWanted()) {
        remembered.leaveToPause(card);
      } else if (!remembered.young().isSet(card)) {
        heap.slots().parsing().lock();
        heap.scanner().scan(card, card + size, remembered);
        heap.slots().parsing().unlock();
        refinedCards++;
      }
    }
  }
}
