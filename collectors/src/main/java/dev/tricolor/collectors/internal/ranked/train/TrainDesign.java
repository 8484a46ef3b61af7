package dev.tricolor.collectors.internal.ranked.train;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.collectors.internal.generations.Tenuring;
import dev.tricolor.collectors.internal.ranked.DirtyCards;
import dev.tricolor.collectors.internal.ranked.RankedCollector;
import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.collectors.internal.ranked.RegionRemsets;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Hudson and Moss's train algorithm, with Seligmann and Grarup's guard. */
public final class TrainDesign extends BuiltInDesign {
  public TrainDesign() {
    super(
        "train",
        "incremental: each young collection also empties one car of the old generation's trains",
        List.of("card"),
        TrainDesign::build,
        Set.of(Trait.MOVES, Trait.GENERATIONAL));
  }

  private static Collector build(Context context) {
    RankedSpace space = RankedSpace.reserve(context);
    RegionRemsets remsets =
        new RegionRemsets(context, space, DirtyCards.bind(context, space, new Parts()));
    Tenuring tenuring = new Tenuring(context, 2);
    return new RankedCollector(
        context, space, remsets, new Railway(context, space, remsets, tenuring), tenuring);
  }
}
