package dev.tricolor.collectors.internal.sweeping.refcount;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** Reference counting. Its barrier decides whether counts are immediate or coalesced. */
public final class RefCount extends BuiltInDesign {
  public RefCount() {
    super(
        "refcount",
        "thread-safe reference counting, with trial deletion for cycles",
        List.of("immediate-count"),
        Counting::new,
        Set.of());
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Counting.seeksCycles(settings) ? Set.of() : Set.of(Trait.LEAKS);
  }
}
