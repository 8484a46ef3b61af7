package dev.tricolor.collectors.internal.barriers;

import dev.tricolor.barrier.BarrierProvider;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.collectors.internal.barriers.counting.CoalescedCount;
import dev.tricolor.collectors.internal.barriers.counting.ImmediateCount;
import dev.tricolor.collectors.internal.barriers.moving.Baker;
import dev.tricolor.collectors.internal.barriers.moving.ThroughHandles;
import java.util.List;

/** The built-in barriers for incremental copying, handles and counting. */
public final class TextbookBarriers implements BarrierProvider {
  @Override
  public List<NamedBarrier> barriers() {
    return List.of(
        new NamedBarrier("baker", "copies what a load finds in from-space (Baker)", Baker.class),
        new NamedBarrier("handles", "finds an object through its handle", ThroughHandles.class),
        new NamedBarrier(
            "immediate-count", "adjusts both counts at every store", ImmediateCount.class),
        new NamedBarrier(
            "coalesced-count",
            "counts only a slot's first and last value between pauses (Levanoni and Petrank)",
            CoalescedCount.class));
  }
}
