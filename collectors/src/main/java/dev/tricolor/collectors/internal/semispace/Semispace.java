package dev.tricolor.collectors.internal.semispace;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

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
  public Set<Trait> traits(Settings settings) {
    return settings.get(COPYING, Copying.CHENEY) == Copying.BAKER
        ? Set.of(Trait.MOVES, Trait.MOVES_CONCURRENTLY, Trait.CONCURRENT)
        : Set.of(Trait.MOVES);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return settings.get(COPYING, Copying.CHENEY) == Copying.BAKER ? List.of("baker") : List.of();
  }

  @Override
  public Collector create(Context context) {
    return switch (context.settings().get(COPYING, Copying.CHENEY)) {
      case CHENEY -> StopAndCopy.breadthFirst(context);
      case DEPTH_FIRST -> StopAndCopy.depthFirst(context);
      case BAKER -> new IncrementalCopy(context);
    };
  }
}
