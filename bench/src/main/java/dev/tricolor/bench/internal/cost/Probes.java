package dev.tricolor.bench.internal.cost;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import java.util.Objects;

/** Barriers with no hooks, through which a benchmark sees the collector as a barrier does. */
final class Probes {
  private static final ThreadLocal<Marking> MARKING = new ThreadLocal<>();
  private static final ThreadLocal<Generations> GENERATIONS = new ThreadLocal<>();

  static final NamedBarrier OF_MARKING = NamedBarrier.of(MarkingProbe.class);
  static final NamedBarrier OF_GENERATIONS = NamedBarrier.of(GenerationsProbe.class);

  private Probes() {}

  record MarkingProbe(Marking marking) implements Barrier {
    MarkingProbe {
      MARKING.set(marking);
    }
  }

  record GenerationsProbe(Generations generations) implements Barrier {
    GenerationsProbe {
      GENERATIONS.set(generations);
    }
  }

  /** That of the heap which this thread opened last with the probe. */
  static Marking marking() {
    return Objects.requireNonNull(MARKING.get());
  }

  static Generations generations() {
    return Objects.requireNonNull(GENERATIONS.get());
  }
}
