package dev.tricolor.collectors.internal.sweeping.marksweep;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** McCarthy's collector, with parallel marking. Nothing moves. */
public final class MarkSweep extends BuiltInDesign {
  public MarkSweep() {
    super(
        "marksweep",
        "stop-the-world parallel marking, with an eager or lazy sweep onto free lists",
        List.of(),
        MarkThenSweep::new,
        Set.of(Trait.PARALLEL));
  }
}
