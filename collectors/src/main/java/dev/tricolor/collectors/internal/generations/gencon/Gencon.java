package dev.tricolor.collectors.internal.generations.gencon;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.collectors.internal.generations.freelist.GenerationalMarkSweep;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** {@link GenerationalMarkSweep}, whose old generation {@link BarrierDrivenCycle} collects. */
public final class Gencon extends BuiltInDesign {
  public Gencon() {
    super(
        "gencon",
        "a copying nursery over concurrent mark-sweep, for any remembering and marking barriers",
        List.of("card", "satb"),
        Gencon::build,
        Set.of(Trait.MOVES, Trait.GENERATIONAL, Trait.CONCURRENT, Trait.PARALLEL));
  }

  private static Collector build(Context context) {
    return new GenerationalMarkSweep(context, /* precleans= */ false, BarrierDrivenCycle::new);
  }
}
