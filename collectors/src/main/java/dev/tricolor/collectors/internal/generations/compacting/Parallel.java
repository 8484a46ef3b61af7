package dev.tricolor.collectors.internal.generations.compacting;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Gang;
import java.util.List;
import java.util.Set;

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
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.MOVES, Trait.GENERATIONAL, Trait.PARALLEL, Trait.LARGE_BUFFERS);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return List.of("card");
  }

  @Override
  public Collector create(Context context) {
    Gang gang = Gang.forPauses(context);
    int fullWorkers = context.settings().get(OLD, Old.PARALLEL) == Old.PARALLEL ? gang.size() : 1;
    return new TwoGenerations(context, gang, fullWorkers, /* usePlabs= */ true);
  }
}
