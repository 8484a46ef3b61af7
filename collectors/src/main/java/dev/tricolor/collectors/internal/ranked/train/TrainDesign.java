package dev.tricolor.collectors.internal.ranked.train;

import dev.tricolor.collectors.internal.generations.Tenuring;
import dev.tricolor.collectors.internal.ranked.DirtyCards;
import dev.tricolor.collectors.internal.ranked.RankedCollector;
import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.collectors.internal.ranked.RegionRemsets;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Hudson and Moss's train algorithm, with Seligmann and Grarup's guard. */
public final class TrainDesign implements CollectorDesign {
  @Override
  public String name() {
    return "train";
  }

  @Override
  public String summary() {
    return "incremental: each young collection also empties one car of the old generation's trains";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.MOVES, Trait.GENERATIONAL);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return List.of("card");
  }

  @Override
  public Collector create(Context context) {
    RankedSpace space = RankedSpace.reserve(context);
    RegionRemsets remsets =
        new RegionRemsets(context, space, DirtyCards.bind(context, space, new Parts()));
    Tenuring tenuring = new Tenuring(context, 2);
    return new RankedCollector(
        context, space, remsets, new Railway(context, space, remsets, tenuring), tenuring);
  }
}
