package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Colours;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;

/** {@link Grafts} that spoil zgc. */
final class ColouredFaults {
  private ColouredFaults() {}

  /** A load heals its slot with a plain store, which can erase another mutator's. */
  @Grafts.Onto("dev.tricolor.collectors.internal.barriers.moving.Coloured")
  abstract static class HealsByStore {
    abstract Slots slots();

    abstract Colours colours();

    abstract Relocation relocation();

    long heal(BarrierContext thread, long slot, long coloured) {
      long reference = colours().uncolour(coloured);
      if (colours().isStale(coloured) && relocation().isCondemned(reference)) {
        reference = relocation().evacuate(thread, reference);
      }
      slots().store(slot, colours().colour(reference));
      return reference;
    }
  }

  /** A region is freed while a mutator still copies an object out of it. */
  @Grafts.Onto("dev.tricolor.collectors.internal.relocating.zgc.ForwardingTables")
  abstract static class FreesUnderReader {
    private static final long OPEN = 1L << 32;

    abstract Memory memory();

    abstract long readersOf(long address);

    void close(long region) {
      memory().getAndAddLong(readersOf(region), -OPEN);
    }
  }
}
