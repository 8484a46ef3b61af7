package dev.tricolor.internal.runtime;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

/**
 * @deprecated Use {@link dev.tricolor.gc.CollectorDesign}.
 */
@Deprecated
public interface CollectorDesign extends dev.tricolor.gc.CollectorDesign {
  List<String> defaultBarriers();

  @Override
  default List<String> defaultBarriers(Settings settings) {
    return defaultBarriers();
  }

  Collector create(Machine machine);

  @Override
  default dev.tricolor.gc.Collector create(Context context) {
    return create(new Machine(context));
  }

  /** What the parts that have bridges imply. */
  @Override
  default Set<Trait> traits(Settings settings) {
    return Set.of(Trait.MOVES, Trait.PARALLEL);
  }
}
