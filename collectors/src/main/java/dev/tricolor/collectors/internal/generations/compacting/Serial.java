package dev.tricolor.collectors.internal.generations.compacting;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Gang;
import java.util.List;
import java.util.Set;

/** Two generations and one worker, which is the thread whose allocation failed. */
public final class Serial extends BuiltInDesign {
  public Serial() {
    super(
        "serial",
        "one thread: a copying young generation over a sliding mark-compact old one",
        List.of("card"),
        Serial::build,
        Set.of(Trait.MOVES, Trait.GENERATIONAL, Trait.LARGE_BUFFERS));
  }

  private static Collector build(Context context) {
    return new TwoGenerations(context, Gang.alone(context), 1, /* usePlabs= */ false);
  }
}
