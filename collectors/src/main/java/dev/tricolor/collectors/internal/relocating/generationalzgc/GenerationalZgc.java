package dev.tricolor.collectors.internal.relocating.generationalzgc;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Names {@link YoungAndOld}. */
public final class GenerationalZgc extends BuiltInDesign {
  public GenerationalZgc() {
    super(
        "generational-zgc",
        "coloured pointers, with a young and an old cycle that run beside the mutators and each other",
        List.of("coloured-stores"),
        YoungAndOld::new,
        Set.of(
            Trait.MOVES,
            Trait.MOVES_CONCURRENTLY,
            Trait.GENERATIONAL,
            Trait.CONCURRENT,
            Trait.PARALLEL,
            Trait.COLOURED_SLOTS));
  }
}
