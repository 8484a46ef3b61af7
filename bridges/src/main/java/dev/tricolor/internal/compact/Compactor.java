package dev.tricolor.internal.compact;

import dev.tricolor.gc.Context;
import dev.tricolor.internal.runtime.Machine;
import dev.tricolor.internal.space.CrossingMap;
import dev.tricolor.internal.thread.Gang;
import dev.tricolor.internal.trace.Marker;

/**
 * @deprecated Use {@link dev.tricolor.gc.space.Compactor}.
 */
@Deprecated
public final class Compactor {
  private final dev.tricolor.gc.schedule.Gang gang;
  private final dev.tricolor.gc.space.Compactor compactor;

  public Compactor(Machine machine, Gang unused, Marker marker, CrossingMap crossings) {
    Context context = machine.context();
    gang = dev.tricolor.gc.schedule.Gang.forPauses(context);
    compactor =
        new dev.tricolor.gc.space.Compactor(
            context,
            gang,
            new dev.tricolor.gc.trace.Marker(context, gang, marker.marks().bits()),
            crossings.map());
  }

  public long collect(int workers, long prefixLimit, long deadBudget) {
    return gang.callLimitedTo(workers, () -> compactor.collect(prefixLimit, deadBudget));
  }
}
