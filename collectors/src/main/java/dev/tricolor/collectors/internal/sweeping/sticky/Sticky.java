package dev.tricolor.collectors.internal.sweeping.sticky;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Demers's generational collection without copying. */
public final class Sticky extends BuiltInDesign {
  public Sticky() {
    super(
        "sticky",
        "generational without copying: an object is old while its mark bit stays set",
        List.of("card"),
        StickyMarkSweep::new,
        Set.of(Trait.GENERATIONAL, Trait.PARALLEL));
  }
}
