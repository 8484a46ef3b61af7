package dev.tricolor.collectors.internal.sweeping.concurrent;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Names {@link ConcurrentMarkSweep}. */
public final class Concurrent extends BuiltInDesign {
  public Concurrent() {
    super(
        "concurrent",
        "non-moving tri-colour mark-sweep that marks and sweeps beside the mutators",
        List.of("satb"),
        ConcurrentMarkSweep::new,
        Set.of(Trait.CONCURRENT, Trait.PARALLEL));
  }
}
