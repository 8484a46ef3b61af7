package dev.tricolor.bench.internal.cost;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Regions;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.Stream;

/** Barriers with no hooks, through which a benchmark sees the collector as a barrier does. */
final class ProbeBarriers {
  private static final ThreadLocal<Marking> MARKING = new ThreadLocal<>();
  private static final ThreadLocal<LongPredicate> IS_YOUNG = new ThreadLocal<>();

  private ProbeBarriers() {}

  static Setup withMarking(Setup setup) {
    return setup.plus(NamedBarrier.of(MarkingProbe.class));
  }

  /** With a probe of a part that tells young from old, if the collector offers one. */
  static Optional<Setup> withAges(Setup setup) {
    return Stream.of(NamedBarrier.of(GenerationsProbe.class), NamedBarrier.of(RegionsProbe.class))
        .map(setup::plus)
        .filter(DryRun::accepts)
        .findFirst();
  }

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
