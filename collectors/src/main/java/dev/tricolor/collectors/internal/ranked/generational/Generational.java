package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.collectors.internal.generations.Tenuring;
import dev.tricolor.collectors.internal.ranked.DirtyCards;
import dev.tricolor.collectors.internal.ranked.RankedCollector;
import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.collectors.internal.ranked.RegionRemsets;
import dev.tricolor.collectors.internal.ranked.WriteLog;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Two to eight generations, each collected by copying together with all the younger ones. */
public final class Generational extends BuiltInDesign {
  public Generational() {
    super(
        "generational",
        "2 to 8 copied generations, with a choice of promotion policy, nursery, and entry or exit tables",
        List.of("card"),
        Generational::build,
        Set.of(Trait.MOVES, Trait.GENERATIONAL));
  }

  private static Collector build(Context context) {
    RankedSpace space = RankedSpace.reserve(context);
    Parts parts = new Parts();
    Optional<WriteLog> entries =
        Indirections.offerIfWanted(
            context, space.ranks(), ManyGenerations.highestRank(context.settings()), parts);
    WriteLog cards = DirtyCards.bind(context, space, parts);
    RegionRemsets remsets = new RegionRemsets(context, space, entries.orElse(cards));
    Tenuring tenuring = new Tenuring(context, 2);
    return new RankedCollector(
        context, space, remsets, new ManyGenerations(context, space, tenuring), tenuring);
  }
}
