package dev.tricolor.collectors.internal.barriers;

import dev.tricolor.barrier.BarrierProvider;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.collectors.internal.barriers.marking.Dijkstra;
import dev.tricolor.collectors.internal.barriers.marking.Hybrid;
import dev.tricolor.collectors.internal.barriers.marking.Satb;
import dev.tricolor.collectors.internal.barriers.marking.Steele;
import java.util.List;

/** The built-in barriers for concurrent marking. */
public final class MarkingBarriers implements BarrierProvider {
  @Override
  public List<NamedBarrier> barriers() {
    return List.of(
        new NamedBarrier("none", "no barrier at all", NoBarrier.class),
        new NamedBarrier(
            "satb",
            "shades the overwritten reference (Yuasa's snapshot at the beginning)",
            Satb.class),
        new NamedBarrier(
            "dijkstra",
            "shades the stored reference (Dijkstra's insertion barrier)",
            Dijkstra.class),
        new NamedBarrier(
            "steele",
            "makes a marked holder of a white reference grey again (Steele)",
            Steele.class),
        new NamedBarrier(
            "hybrid",
            "shades both references, so threads are scanned one by one (Go)",
            Hybrid.class));
  }
}
