package dev.tricolor.collectors.internal.g1;

import dev.tricolor.internal.runtime.Collector;
import dev.tricolor.internal.runtime.CollectorDesign;
import dev.tricolor.internal.runtime.Machine;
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
