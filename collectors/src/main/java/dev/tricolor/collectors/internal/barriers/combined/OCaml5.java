package dev.tricolor.collectors.internal.barriers.combined;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.object.Slots;

/**
 * OCaml 5's {@code caml_modify}. Every old slot that points to a young object is in the log, and
 * every old object that was reachable when marking began gets marked, because a reference to it is
 * shaded when it is erased from an old slot. A store into a young object needs neither: what the
 * young objects pointed to at that moment was shaded with the roots.
 *
 * <p>OCaml also orders the store itself, for its memory model. The collector does not need that.
 */
public record OCaml5(Generations generations, Marking marking, Slots slots, AddressLog log)
    implements RememberingBarrier {
  @Override
  public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
    if (generations.isYoung(holder)) {
      return;
    }
    // Racing stores may read the same old value. Each then logs or shades for itself.
    long old = slots.load(slot);
    if (generations.isYoung(old)) {
      // Whoever stored it logged the slot first, and no pause comes between a hook and its store.
      return;
    }
    if (marking.isActive()) {
      marking.shade(thread, old);
    }
    if (generations.isYoung(value)) {
      log.add(thread, slot);
    }
  }

  /** A referent need not be in the snapshot, and reading it makes it strongly reachable. */
  @Override
  public void afterWeakLoad(BarrierContext thread, long referent) {
    if (marking.isActive()) {
      marking.shade(thread, referent);
    }
  }

  /** The store hook would find a young value in the slot, and take it to be logged. */
  @Override
  public void edgeCreated(BarrierContext thread, long holder, long slot, long value) {
    log.add(thread, slot);
  }

  @Override
  public void drain(Remembered remembered) {
    log.drain(remembered::slot);
  }
}
