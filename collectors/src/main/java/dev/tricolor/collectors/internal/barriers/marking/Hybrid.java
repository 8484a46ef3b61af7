package dev.tricolor.collectors.internal.barriers.marking;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.object.Slots;
import java.util.Optional;

/**
 * Go's hybrid barrier: every white object that a scanned thread can reach stays reachable from a
 * grey one, so each thread's frames are scanned once, at a time of their own. Shading the old
 * reference stops a thread from moving the only path into its scanned frames. Shading the new one
 * stops a thread that is not scanned yet from moving the only path into a black object. As in Go,
 * that is done without asking whether the thread has been scanned.
 */
public record Hybrid(Slots slots, Marking marking) implements Barrier {
  @Override
  public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
    if (marking.isActive()) {
      marking.shade(thread, slots.load(slot));
      marking.shade(thread, value);
    }
  }

  /** No grey object need lead to a referent, and it may be going into scanned frames. */
  @Override
  public void afterWeakLoad(BarrierContext thread, long referent) {
    if (marking.isActive()) {
      marking.shade(thread, referent);
    }
  }

  @Override
  public Optional<Protocol> protocol() {
    return Optional.of(new Protocol(Protocol.Roots.PER_THREAD, Protocol.NewObjects.BLACK));
  }
}
