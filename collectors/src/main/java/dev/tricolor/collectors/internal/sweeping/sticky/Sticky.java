package dev.tricolor.collectors.internal.sweeping.sticky;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Demers's generational collection without copying. */
public final class Sticky implements CollectorDesign {
  @Override
  public String name() {
    return "sticky";
  }

  @Override
  public String summary() {
    return "generational without copying: an object is old while its mark bit stays set";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.GENERATIONAL, Trait.PARALLEL);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return List.of("card");
  }

  @Override
  public Collector create(Context context) {
    return new StickyMarkSweep(context);
  }
}
