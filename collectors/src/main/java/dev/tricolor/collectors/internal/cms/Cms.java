package dev.tricolor.collectors.internal.cms;

import dev.tricolor.internal.runtime.Collector;
import dev.tricolor.internal.runtime.CollectorDesign;
import dev.tricolor.internal.runtime.Machine;
import java.util.List;

/** Names {@link MostlyConcurrent}. */
public final class Cms implements CollectorDesign {
  @Override
  public String name() {
    return "cms";
  }

  @Override
  public String summary() {
    return "a parallel scavenge over free lists that are marked and swept beside the mutators";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of("card");
  }

  @Override
  public Collector create(Machine machine) {
    return new MostlyConcurrent(machine);
  }
}
