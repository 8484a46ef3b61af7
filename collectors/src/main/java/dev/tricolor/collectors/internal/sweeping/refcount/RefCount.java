package dev.tricolor.collectors.internal.sweeping.refcount;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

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
  public Set<Trait> traits(Settings settings) {
    return Counting.seeksCycles(settings) ? Set.of() : Set.of(Trait.LEAKS);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return List.of("immediate-count");
  }

  @Override
  public Collector create(Context context) {
    return new Counting(context);
  }
}
