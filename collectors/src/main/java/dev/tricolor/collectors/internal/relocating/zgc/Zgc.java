package dev.tricolor.collectors.internal.relocating.zgc;

import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;

/** Names {@link ColouredRelocation}. */
public final class Zgc implements CollectorDesign {
  @Override
  public String name() {
    return "zgc";
  }

  @Override
  public String summary() {
    return "coloured pointers: marks and relocates beside the mutators, and remaps in the next marking";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of("coloured");
  }

  @Override
  public boolean compressesReferences() {
    return false;
  }

  @Override
  public Collector create(Machine machine) {
    return new ColouredRelocation(machine);
  }
}
