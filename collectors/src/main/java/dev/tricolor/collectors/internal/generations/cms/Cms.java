package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.collectors.internal.generations.freelist.GenerationalMarkSweep;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** CMS: {@link GenerationalMarkSweep}, whose old generation {@link OldCycle} collects. */
public final class Cms extends BuiltInDesign {
  private static final Setting<Boolean> PRECLEAN =
      Setting.flag("preclean", "scan modified cards beside the mutators, to shorten the remark")
          .withSmallValues("on", "on", "off");

  public Cms() {
    super(
        "cms",
        "a parallel scavenge over free lists that are marked and swept beside the mutators",
        List.of("card"),
        Cms::build,
        Set.of(Trait.MOVES, Trait.GENERATIONAL, Trait.CONCURRENT, Trait.PARALLEL));
  }

  private static Collector build(Context context) {
    return new GenerationalMarkSweep(
        context, context.settings().get(PRECLEAN, true), OldCycle::new);
  }
}
