package dev.tricolor.collectors.internal.g1;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Refinement;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.World;
import java.util.BitSet;
import java.util.function.Consumer;

/** One round of refinement, as the barriers' halves see it. */
final class RefinementRound extends Places implements Refinement {
  private final Machine machine;
  private final G1Heap heap;
  private final Participant self;
  private long refinedCards;

  private record Vacant(int id) implements BarrierContext {}

  RefinementRound(Machine machine, G1Heap heap, Participant self) {
    super(heap);
    this.machine = machine;
    this.heap = heap;
    this.self = self;
  }

  long refinedCards() {
    return refinedCards;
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
