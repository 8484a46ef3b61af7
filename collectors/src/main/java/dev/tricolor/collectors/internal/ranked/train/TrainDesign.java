package dev.tricolor.collectors.internal.ranked.train;

import dev.tricolor.collectors.internal.generations.Tenuring;
import dev.tricolor.collectors.internal.ranked.DirtyCards;
import dev.tricolor.collectors.internal.ranked.RankedCollector;
import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.collectors.internal.ranked.RegionRemsets;
import dev.tricolor.gc.Parts;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;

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
  public List<String> defaultBarriers() {
    return List.of("card");
  }

  @Override
  public Collector create(Machine machine) {
    RankedSpace space = RankedSpace.reserve(machine);
    RegionRemsets remsets =
        new RegionRemsets(machine, space, DirtyCards.bind(machine, space, new Parts()));
    Tenuring tenuring = new Tenuring(machine, 2);
    return new RankedCollector(
        machine, space, remsets, new Railway(machine, space, remsets, tenuring), tenuring);
  }
}
