package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A known fault. The search is told nothing but the variant.
 *
 * @param model the strongest under which it shows
 * @param twins the fixed variant, and any other in which the same code is harmless
 */
public record Specimen(String name, MemoryModel model, Setup faulty, List<Setup> twins) {
  private static final Catalog CATALOG = new Catalog(Specimen.class.getClassLoader());

  /** With built-in barriers, or with none for the collector's own. */
  static Setup setup(String collector, String... barriers) {
    return CATALOG.setup(collector, barriers);
  }

  static Setup setup(String collector, Class<? extends Barrier> barrier) {
    return CATALOG.setup(collector, List.of(NamedBarrier.of(barrier)), Map.of());
  }

  static Specimen of(String name, MemoryModel model, Setup faulty, Setup... twins) {
    return new Specimen(name, model, faulty, List.of(twins));
  }

  /** With one more twin. */
  Specimen alsoSound(Setup twin) {
    return new Specimen(
        name, model, faulty, Stream.concat(twins.stream(), Stream.of(twin)).toList());
  }

  /** False for a fault of the runtime, which only a check can load. */
  public boolean runsNatively() {
    return Grafts.runsNatively(faulty);
  }

  /** Refuses a fault that does not {@link #runsNatively run natively}. */
  public void requireNative() {
    if (!runsNatively()) {
      throw new BadInputException(name + " is a fault of the runtime, which only check can load");
    }
  }
}
