package dev.tricolor.collectors.internal.semispace;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;

/** Copies what is live from one half of the heap to the other. */
public final class Semispace implements CollectorDesign {
  enum Copying {
    CHENEY,
    DEPTH_FIRST,
    BAKER
  }

  private static final Setting<Copying> COPYING =
      Setting.choice(
          "copying",
          Copying.class,
          "breadth-first or depth-first in a pause, or incrementally behind a read barrier");

  @Override
  public String name() {
    return "semispace";
  }

  @Override
  public String summary() {
    return "copies between two halves: Cheney's scan, depth-first, or Baker's incremental copying";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of();
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return settings.get(COPYING, Copying.CHENEY) == Copying.BAKER ? List.of("baker") : List.of();
  }

  @Override
  public Collector create(Machine machine) {
    return switch (machine.settings().get(COPYING, Copying.CHENEY)) {
      case CHENEY -> StopAndCopy.breadthFirst(machine);
      case DEPTH_FIRST -> StopAndCopy.depthFirst(machine);
      case BAKER -> new IncrementalCopy(machine);
    };
  }
}
