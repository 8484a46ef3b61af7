package dev.tricolor.bench.internal.cost;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Regions;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;

/** Barriers with no hooks, through which a benchmark sees the collector as a barrier does. */
final class Probes {
  private static final ThreadLocal<Marking> MARKING = new ThreadLocal<>();
  private static final ThreadLocal<LongPredicate> IS_YOUNG = new ThreadLocal<>();

  static final NamedBarrier OF_MARKING = NamedBarrier.of(MarkingProbe.class);

  /** One for each part through which a collector may tell young from old. */
  static final List<NamedBarrier> OF_AGES =
      List.of(NamedBarrier.of(GenerationsProbe.class), NamedBarrier.of(RegionsProbe.class));

  private Probes() {}

  record MarkingProbe(Marking marking) implements Barrier {
    MarkingProbe {
      MARKING.set(marking);
    }
  }

  record GenerationsProbe(Generations generations) implements Barrier {
    GenerationsProbe {
      IS_YOUNG.set(generations::isYoung);
    }
  }

  record RegionsProbe(Regions regions) implements Barrier {
    RegionsProbe {
      IS_YOUNG.set(regions::isYoung);
    }
  }

  /** That of the heap which this thread opened last with the probe. */
  static Marking marking() {
    return Objects.requireNonNull(MARKING.get());
  }

  static LongPredicate isYoung() {
    return Objects.requireNonNull(IS_YOUNG.get());
  }
}
