package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.barrier.BarrierProvider;
import dev.tricolor.barrier.NamedBarrier;
import java.util.List;

/** Names the barriers that belong to this collector. */
public final class GenerationalBarriers implements BarrierProvider {
  @Override
  public List<NamedBarrier> barriers() {
    return List.of(
        new NamedBarrier(
            "entry-table",
            "points at younger objects through a table of entries",
            EntryTable.class),
        new NamedBarrier(
            "exit-table",
            "points at younger objects through the older generation's table of exits",
            ExitTable.class),
        new NamedBarrier(
            "proxies", "finds a large object's body through its proxy", ThroughProxies.class));
  }
}
