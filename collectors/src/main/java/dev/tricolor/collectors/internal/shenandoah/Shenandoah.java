package dev.tricolor.collectors.internal.shenandoah;

import dev.tricolor.internal.runtime.Collector;
import dev.tricolor.internal.runtime.CollectorDesign;
import dev.tricolor.internal.runtime.Machine;
import java.util.List;

/** Names {@link ConcurrentEvacuation}. */
public final class Shenandoah implements CollectorDesign {
  @Override
  public String name() {
    return "shenandoah";
  }

  @Override
  public String summary() {
    return "regions that are marked, evacuated and updated beside the mutators";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of("satb", "load-reference");
  }

  @Override
  public Collector create(Machine machine) {
    return new ConcurrentEvacuation(machine);
  }
}
