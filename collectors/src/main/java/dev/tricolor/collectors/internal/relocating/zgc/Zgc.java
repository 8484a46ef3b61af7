package dev.tricolor.collectors.internal.relocating.zgc;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Names {@link ColouredRelocation}. */
public final class Zgc extends BuiltInDesign {
  public Zgc() {
    super(
        "zgc",
        "coloured pointers: marks and relocates beside the mutators, and remaps in the next marking",
        List.of("coloured"),
        ColouredRelocation::new,
        Set.of(
            Trait.MOVES,
            Trait.MOVES_CONCURRENTLY,
            Trait.CONCURRENT,
            Trait.PARALLEL,
            Trait.COLOURED_SLOTS));
  }
}
