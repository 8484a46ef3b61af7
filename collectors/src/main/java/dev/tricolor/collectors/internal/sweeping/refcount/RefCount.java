package dev.tricolor.collectors.internal.sweeping.refcount;

import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;

/** Reference counting. Its barrier decides whether counts are immediate or coalesced. */
public final class RefCount implements CollectorDesign {
  @Override
  public String name() {
    return "refcount";
  }

  @Override
  public String summary() {
    return "thread-safe reference counting, with trial deletion for cycles";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of("immediate-count");
  }

  @Override
  public Collector create(Machine machine) {
    return new Counting(machine);
  }
}
