package dev.tricolor.collectors.internal.generations.gencon;

import dev.tricolor.collectors.internal.generations.freelist.GenerationalMarkSweep;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/** {@link GenerationalMarkSweep}, whose old generation {@link BarrierDrivenCycle} collects. */
public final class Gencon implements CollectorDesign {
  @Override
  public String name() {
    return "gencon";
  }

  @Override
  public String summary() {
    return "a copying nursery over concurrent mark-sweep, for any remembering and marking barriers";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return Set.of(Trait.MOVES, Trait.GENERATIONAL, Trait.CONCURRENT, Trait.PARALLEL);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return List.of("card", "satb");
  }

  @Override
  public Collector create(Context context) {
    return new GenerationalMarkSweep(context, /* precleans= */ false, BarrierDrivenCycle::new);
  }
}
