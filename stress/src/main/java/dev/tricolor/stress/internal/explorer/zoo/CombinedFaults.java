package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Generations;

/** {@link Grafts} that spoil a barrier which both remembers and marks. */
final class CombinedFaults {
  private CombinedFaults() {}

  /**
   * A promotion leaves an old slot that points to a young object, and tells the store hook. That
   * finds a young value in the slot, and takes the slot to be logged already.
   */
  @Grafts.Onto("dev.tricolor.collectors.internal.barriers.combined.OCaml5")
  abstract static class PromotedSlotUnlogged {
    abstract void beforeStore(BarrierContext thread, long holder, long slot, long value);

    void edgeCreated(BarrierContext thread, long holder, long slot, long value) {
      beforeStore(thread, holder, slot, value);
    }
  }

  /** A store that has to be remembered does not also shade the reference that it erases. */
  @Grafts.Onto("dev.tricolor.collectors.internal.barriers.combined.OCaml5")
  abstract static class YoungValueSkipsShading {
    abstract Generations generations();

    abstract AddressLog log();

    abstract void originalBeforeStore(BarrierContext thread, long holder, long slot, long value);

    void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      if (generations().isYoung(value) && !generations().isYoung(holder)) {
        log().add(thread, slot);
      } else {
        originalBeforeStore(thread, holder, slot, value);
      }
    }
  }
}
