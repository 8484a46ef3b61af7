package dev.tricolor.collectors.internal.barriers;

import dev.tricolor.barrier.BarrierProvider;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.collectors.internal.barriers.moving.Coloured;
import dev.tricolor.collectors.internal.barriers.moving.LoadReference;
import java.util.List;

/** The built-in barriers for moving objects while mutators run. */
public final class MovingBarriers implements BarrierProvider {
  @Override
  public List<NamedBarrier> barriers() {
    return List.of(
        new NamedBarrier(
            "load-reference",
            "evacuates what a load finds condemned, and heals the slot (Shenandoah)",
            LoadReference.class),
        new NamedBarrier(
            "coloured",
            "marks or relocates what a load finds with a bad colour, and heals the slot (ZGC)",
            Coloured.class));
  }
}
