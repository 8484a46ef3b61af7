package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Names {@link CountingImmix}. */
public final class Lxr extends BuiltInDesign {
  public Lxr() {
    super(
        "lxr",
        "coalescing reference counts on Immix's lines, in short pauses, with a concurrent trace",
        List.of("field-coalescing"),
        CountingImmix::new,
        Set.of(Trait.MOVES, Trait.CONCURRENT, Trait.PARALLEL, Trait.YOUNG_COLLECTIONS));
  }
}
