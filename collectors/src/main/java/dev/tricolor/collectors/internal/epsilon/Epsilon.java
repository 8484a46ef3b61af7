package dev.tricolor.collectors.internal.epsilon;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.collectors.internal.BumpCollector;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.mutator.Collect;
import java.util.List;
import java.util.Set;

/** The baseline: it allocates, and never collects. */
public final class Epsilon extends BuiltInDesign {
  public Epsilon() {
    super(
        "epsilon",
        "allocates and never collects: the baseline for what collection costs",
        List.of(),
        Epsilon::build,
        Set.of(Trait.LEAKS));
  }

  private static Collector build(Context context) {
    return new BumpOnly(context, new BumpSpace(context.arena(), "heap"));
  }

  private record BumpOnly(Context context, BumpSpace space) implements BumpCollector {

    @Override
    public boolean makeRoom(Allocation request) {
      return false;
    }

    @Override
    public void collectAll() {}

    @Override
    public void collect(GcThread caller, Collect kind, String cause) {}
  }
}
