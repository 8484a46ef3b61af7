package dev.tricolor.collectors.internal.generations.compacting;

import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;

/** Two generations and one worker, which is the thread whose allocation failed. */
public final class Serial implements CollectorDesign {
  @Override
  public String name() {
    return "serial";
  }

  @Override
  public String summary() {
    return "one thread: a copying young generation over a sliding mark-compact old one";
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
    return new TwoGenerations(machine, 1, 1, /* usePlabs= */ false);
  }
}
