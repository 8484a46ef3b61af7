package dev.tricolor.collectors.internal.g1;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Names {@link GarbageFirst}. */
public final class G1 implements CollectorDesign {
  @Override
  public String name() {
    return "g1";
  }

  @Override
  public String summary() {
    return "evacuates young regions, and the old ones with most garbage, within a pause goal";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.MOVES, Trait.GENERATIONAL, Trait.CONCURRENT, Trait.PARALLEL);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return List.of("satb", "region-card");
  }

  @Override
  public Collector create(Context context) {
    return new GarbageFirst(context);
  }
}
