package dev.tricolor.collectors.internal.immix;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.ImmixSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Scope;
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
    Gang gang = Gang.forPauses(context);
    MarkBits marks = MarkBits.reserve(context);
    return new MarkRegion(context.heap(), marks, new ImmixSpace(context, gang, marks, Scope.ALL));
  }
}
