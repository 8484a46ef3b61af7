package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.collectors.internal.generations.freelist.GenerationalMarkSweep;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** CMS: {@link GenerationalMarkSweep}, whose old generation {@link OldCycle} collects. */
public final class Cms implements CollectorDesign {
  private static final Setting<Boolean> PRECLEAN =
      Setting.flag("preclean", "scan modified cards beside the mutators, to shorten the remark")
          .withSmallValues("on", "on", "off");

  @Override
  public String name() {
    return "cms";
  }

  @Override
  public String summary() {
    return "a parallel scavenge over free lists that are marked and swept beside the mutators";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.MOVES, Trait.GENERATIONAL, Trait.CONCURRENT, Trait.PARALLEL);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return List.of("card");
  }

  @Override
  public Collector create(Context context) {
    return new GenerationalMarkSweep(
        context, context.settings().get(PRECLEAN, true), OldCycle::new);
  }
}
