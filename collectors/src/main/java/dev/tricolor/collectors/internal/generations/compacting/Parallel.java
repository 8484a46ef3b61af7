package dev.tricolor.collectors.internal.generations.compacting;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Gang;
import java.util.List;
import java.util.Set;

/** Two generations, both collected by a gang of workers. */
public final class Parallel extends BuiltInDesign {
  private enum Old {
    PARALLEL,
    SERIAL
  }

  private static final Setting<Old> OLD =
      Setting.choice("old", Old.class, "whether a full collection uses all the workers or one");

  public Parallel() {
    super(
        "parallel",
        "a parallel scavenge with PLABs, and parallel compaction with a dense prefix",
        List.of("card"),
        Parallel::build,
        Set.of(Trait.MOVES, Trait.GENERATIONAL, Trait.PARALLEL, Trait.LARGE_BUFFERS));
  }

  private static Collector build(Context context) {
    Gang gang = Gang.forPauses(context);
    int fullWorkers = context.settings().get(OLD, Old.PARALLEL) == Old.PARALLEL ? gang.size() : 1;
    return new TwoGenerations(context, gang, fullWorkers, /* usePlabs= */ true);
  }
}
