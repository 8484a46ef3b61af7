package dev.tricolor.collectors.internal.sweeping.concurrent;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Names {@link ConcurrentMarkSweep}. */
public final class Concurrent implements CollectorDesign {
  @Override
  public String name() {
    return "concurrent";
  }

  @Override
  public String summary() {
    return "non-moving tri-colour mark-sweep that marks and sweeps beside the mutators";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.CONCURRENT, Trait.PARALLEL);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return List.of("satb");
  }

  @Override
  public Collector create(Context context) {
    return new ConcurrentMarkSweep(context);
  }
}
