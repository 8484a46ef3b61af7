package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.gc.OutOfLine;

/** What load barriers are given: its evacuation is one call, and so is not inlined at each load. */
record MutatorRelocation(Copying copying, Mover mover) implements Relocation {
  @Override
  public boolean isCondemned(long reference) {
    return copying.isCondemned(reference);
  }

  @Override
  public long forwardee(long object) {
    return copying.forwardee(object);
  }

  @Override
  public long copy(BarrierContext thread, long object) {
    return copying.copy(thread, object);
  }

  @Override
  public long forward(BarrierContext thread, long object, long place) {
    return copying.forward(thread, object, place);
  }

  @Override
  public long evacuate(BarrierContext thread, long object) {
    return OutOfLine.call(mover, thread, object, 0);
  }
}
