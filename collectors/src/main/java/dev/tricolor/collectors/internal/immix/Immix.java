package dev.tricolor.collectors.internal.immix;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.ImmixSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Scope;
import java.util.List;
import java.util.Set;

/** Blackburn and McKinley's mark-region collector. */
public final class Immix extends BuiltInDesign {
  public Immix() {
    super(
        "immix",
        "bump allocation into free lines of blocks, with opportunistic evacuation",
        List.of(),
        Immix::build,
        Set.of(Trait.MOVES, Trait.PARALLEL));
  }

  private static Collector build(Context context) {
    Gang gang = Gang.forPauses(context);
    MarkBits marks = MarkBits.reserve(context);
    return new MarkRegion(context.heap(), marks, new ImmixSpace(context, gang, marks, Scope.ALL));
  }
}
