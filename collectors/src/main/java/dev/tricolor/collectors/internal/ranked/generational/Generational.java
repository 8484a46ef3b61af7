package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.barrier.AddressBarrier;
import dev.tricolor.collectors.internal.generations.Tenuring;
import dev.tricolor.collectors.internal.ranked.DirtyCards;
import dev.tricolor.collectors.internal.ranked.LargeObjects;
import dev.tricolor.collectors.internal.ranked.RankedCollector;
import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.collectors.internal.ranked.RegionRemsets;
import dev.tricolor.collectors.internal.ranked.WriteLog;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Two to eight generations, each collected by copying together with all the younger ones. */
public final class Generational implements CollectorDesign {
  private enum Reach {
    DIRECT,
    PROXIES
  }

  private static final Setting<Reach> LARGE_OBJECTS =
      Setting.choice("large-objects", Reach.class, "how mutators refer to a large object");

  @Override
  public String name() {
    return "generational";
  }

  @Override
  public String summary() {
    return "2 to 8 copied generations, with a choice of promotion, nursery, tables and proxies";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.MOVES, Trait.GENERATIONAL);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return hasProxies(settings) ? List.of("card", "proxies") : List.of("card");
  }

  @Override
  public Collector create(Context context) {
    Settings settings = context.settings();
    RankedSpace space = RankedSpace.reserve(context);
    Parts parts = new Parts();
    LargeObjects large =
        hasProxies(settings) ? Proxies.offer(context, space, parts) : LargeObjects.DIRECT;
    Optional<WriteLog> entries =
        Indirections.offerIfWanted(
            context, space.ranks(), ManyGenerations.highestRank(settings), parts);
    WriteLog cards = DirtyCards.bind(context, space, parts);
    if (hasProxies(settings) && context.barriers().namesOf(AddressBarrier.class).isEmpty()) {
      throw new BadInputException(
          "large-objects=proxies needs a barrier that takes over addresses, as in --barrier card,proxies");
    }
    RegionRemsets remsets = new RegionRemsets(context, space, entries.orElse(cards));
    Tenuring tenuring = new Tenuring(context, 2);
    return new RankedCollector(
        context, space, remsets, new ManyGenerations(context, space, tenuring, large), tenuring);
  }

  private static boolean hasProxies(Settings settings) {
    return settings.get(LARGE_OBJECTS, Reach.DIRECT) == Reach.PROXIES;
  }
}
