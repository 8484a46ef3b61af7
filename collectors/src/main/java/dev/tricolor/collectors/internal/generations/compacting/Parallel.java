package dev.tricolor.collectors.internal.generations.compacting;

import dev.tricolor.config.Setting;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Workers;
import java.util.List;

/** Two generations, both collected by a gang of workers. */
public final class Parallel implements CollectorDesign {
  private enum Old {
    PARALLEL,
    SERIAL
  }

  private static final Setting<Old> OLD =
      Setting.choice("old", Old.class, "whether a full collection uses all the workers or one");

  @Override
  public String name() {
    return "parallel";
  }

  @Override
  public String summary() {
    return "a parallel scavenge with PLABs, and parallel compaction with a dense prefix";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of("card");
  }

  @Override
  public boolean hasLargeBuffers() {
    return true;
  }

  @Override
  public Collector create(Machine machine) {
    int workers = Workers.inPauses(machine.settings());
    int fullWorkers = machine.settings().get(OLD, Old.PARALLEL) == Old.PARALLEL ? workers : 1;
    return new TwoGenerations(machine, workers, fullWorkers, /* usePlabs= */ true);
  }
}
