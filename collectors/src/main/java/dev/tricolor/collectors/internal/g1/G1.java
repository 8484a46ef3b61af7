package dev.tricolor.collectors.internal.g1;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Names {@link GarbageFirst}. */
public final class G1 extends BuiltInDesign {
  public G1() {
    super(
        "g1",
        "evacuates young regions, and the old ones with most garbage, within a pause goal",
        List.of("satb", "region-card"),
        GarbageFirst::new,
        Set.of(Trait.MOVES, Trait.GENERATIONAL, Trait.CONCURRENT, Trait.PARALLEL));
  }
}
