package dev.tricolor.collectors.internal.g1;

import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;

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
  public List<String> defaultBarriers() {
    return List.of("satb", "region-card");
  }

  @Override
  public Collector create(Machine machine) {
    return new GarbageFirst(machine);
  }
}
