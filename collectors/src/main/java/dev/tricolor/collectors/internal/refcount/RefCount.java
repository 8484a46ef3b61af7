package dev.tricolor.collectors.internal.refcount;

import dev.tricolor.internal.runtime.Collector;
import dev.tricolor.internal.runtime.CollectorDesign;
import dev.tricolor.internal.runtime.Machine;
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
