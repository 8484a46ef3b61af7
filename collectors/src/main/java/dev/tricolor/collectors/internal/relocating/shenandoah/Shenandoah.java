package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Names {@link ConcurrentEvacuation}. */
public final class Shenandoah extends BuiltInDesign {
  public Shenandoah() {
    super(
        "shenandoah",
        "regions that are marked, evacuated and updated beside the mutators",
        List.of("satb", "load-reference"),
        ConcurrentEvacuation::new,
        Set.of(Trait.MOVES, Trait.MOVES_CONCURRENTLY, Trait.CONCURRENT, Trait.PARALLEL));
  }
}
