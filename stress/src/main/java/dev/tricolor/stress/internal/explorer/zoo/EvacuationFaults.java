package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Referents;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.gc.Header;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;

/** Load barriers that each get one step of a concurrent evacuation wrong. */
final class EvacuationFaults {
  private EvacuationFaults() {}

  /** The load-reference barrier, around an evacuation of its own. */
  interface Evacuating extends LoadBarrier {
    Slots slots();

    Relocation relocation();

    Referents referents();

    /** The copy is 0 if there was no room for one, or another thread has decided. */
    long settle(BarrierContext thread, long object, long copy);

    @Override
    default long loaded(BarrierContext thread, long holder, long slot, long reference) {
      if (!relocation().isCondemned(reference)) {
        return reference;
      }
      long place = relocation().forwardee(reference);
      if (place == 0) {
        place = settle(thread, reference, relocation().copy(thread, reference));
      }
      slots().compareAndSet(slot, reference, place);
      return place;
    }

    @Override
    default long loadedWeakly(BarrierContext thread, long holder, long slot, long referent) {
      return referents().isDead(holder, referent) ? 0 : loaded(thread, holder, slot, referent);
    }
  }

  /** Publishes the forwarding pointer with no release, so it can overtake the copy's contents. */
  public record Unreleased(Memory memory, Slots slots, Relocation relocation, Referents referents)
      implements Evacuating {
    @Override
    public long settle(BarrierContext thread, long object, long copy) {
      long header = memory.loadLong(object);
      boolean won =
          copy != 0
              && (header & (Header.FORWARDED | Header.RETAINED)) == 0
              && memory.compareAndSetLongRelaxed(object, header, Header.forwardingTo(copy));
      return won ? copy : relocation.forward(thread, object, copy != 0 ? copy : object);
    }
  }

  /** With no room for a copy, goes on with the original and tells nobody. */
  public record KeepsOriginal(Slots slots, Relocation relocation, Referents referents)
      implements Evacuating {
    @Override
    public long settle(BarrierContext thread, long object, long copy) {
      if (copy != 0) {
        return relocation.forward(thread, object, copy);
      }
      long place = relocation.forwardee(object);
      return place != 0 ? place : object;
    }
  }
}
