package dev.tricolor.collectors.internal.immix;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.Set;

/** Blackburn and McKinley's mark-region collector. */
public final class Immix implements CollectorDesign {
  @Override
  public String name() {
    return "immix";
  }

  @Override
  public String summary() {
    return "bump allocation into free lines of blocks, with opportunistic evacuation";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.MOVES, Trait.PARALLEL);
  }

  @Override
  public Collector create(Context context) {
    return new MarkRegion(context);
  }
}
