package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Names {@link ConcurrentEvacuation}. */
public final class Shenandoah implements CollectorDesign {
  @Override
  public String name() {
    return "shenandoah";
  }

  @Override
  public String summary() {
    return "regions that are marked, evacuated and updated beside the mutators";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.MOVES, Trait.MOVES_CONCURRENTLY, Trait.CONCURRENT, Trait.PARALLEL);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return List.of("satb", "load-reference");
  }

  @Override
  public Collector create(Context context) {
    return new ConcurrentEvacuation(context);
  }
}
