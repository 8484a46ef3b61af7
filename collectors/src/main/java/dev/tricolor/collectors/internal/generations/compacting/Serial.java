package dev.tricolor.collectors.internal.generations.compacting;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Gang;
import java.util.List;
import java.util.Set;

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
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.MOVES, Trait.GENERATIONAL, Trait.LARGE_BUFFERS);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return List.of("card");
  }

  @Override
  public Collector create(Context context) {
    return new TwoGenerations(context, Gang.alone(context), 1, /* usePlabs= */ false);
  }
}
