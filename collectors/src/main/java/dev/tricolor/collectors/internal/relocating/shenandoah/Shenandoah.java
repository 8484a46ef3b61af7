package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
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
