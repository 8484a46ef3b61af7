package dev.tricolor.collectors.internal.barriers.marking;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import java.util.Optional;

/**
 * Dijkstra's insertion barrier: no black object points to a white one, because every reference that
 * is stored is shaded. Frames have no barrier, so they are scanned again when marking ends, which
 * also finds whatever a weak load gave.
 */
public record Dijkstra(Marking marking) implements Barrier {
  @Override
  public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
    // The holder's colour is not tested, so no fence is needed.
    if (marking.isActive()) {
      marking.shade(thread, value);
    }
  }

  @Override
  public Optional<Protocol> protocol() {
    return Optional.of(new Protocol(Protocol.Roots.RESCAN, Protocol.NewObjects.BLACK));
  }
}
