package dev.tricolor.collectors.internal.sweeping.marksweep;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.Set;

/** McCarthy's collector, with parallel marking. Nothing moves. */
public final class MarkSweep implements CollectorDesign {
  @Override
  public String name() {
    return "marksweep";
  }

  @Override
  public String summary() {
    return "stop-the-world parallel marking, with an eager or lazy sweep onto free lists";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.PARALLEL);
  }

  @Override
  public Collector create(Context context) {
    return new MarkThenSweep(context);
  }
}
