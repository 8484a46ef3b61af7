package dev.tricolor.collectors.internal.relocating.zgc;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Names {@link ColouredRelocation}. */
public final class Zgc implements CollectorDesign {
  @Override
  public String name() {
    return "zgc";
  }

  @Override
  public String summary() {
    return "coloured pointers: marks and relocates beside the mutators, and remaps in the next marking";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Set.of(
        Trait.MOVES,
        Trait.MOVES_CONCURRENTLY,
        Trait.CONCURRENT,
        Trait.PARALLEL,
        Trait.COLOURED_SLOTS);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return List.of("coloured");
  }

  @Override
  public Collector create(Context context) {
    return new ColouredRelocation(context);
  }
}
