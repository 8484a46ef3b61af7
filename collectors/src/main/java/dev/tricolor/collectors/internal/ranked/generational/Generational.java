package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.collectors.internal.generations.Tenuring;
import dev.tricolor.collectors.internal.ranked.DirtyCards;
import dev.tricolor.collectors.internal.ranked.RankedCollector;
import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.collectors.internal.ranked.RegionRemsets;
import dev.tricolor.collectors.internal.ranked.WriteLog;
import dev.tricolor.gc.Parts;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;
import java.util.Optional;

/** Two to eight generations, each collected by copying together with all the younger ones. */
public final class Generational implements CollectorDesign {
  @Override
  public String name() {
    return "generational";
  }

  @Override
  public String summary() {
    return "2 to 8 copied generations, with a choice of promotion policy, nursery and entry tables";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of("card");
  }

  @Override
  public Collector create(Machine machine) {
    RankedSpace space = RankedSpace.reserve(machine);
    Parts parts = new Parts();
    Optional<WriteLog> entries = EntryCells.offerIfWanted(machine, space, parts);
    WriteLog cards = DirtyCards.bind(machine, space, parts);
    RegionRemsets remsets = new RegionRemsets(machine, space, entries.orElse(cards));
    Tenuring tenuring = new Tenuring(machine, 2);
    return new RankedCollector(
        machine, space, remsets, new ManyGenerations(machine, space, tenuring), tenuring);
  }
}
