package dev.tricolor.collectors.internal.sweeping;

import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Causes;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.StopTheWorld;
import dev.tricolor.runtime.internal.world.World;

/**
 * A stop-the-world collector with a cheaper pause that leaves some garbage. It collects the whole
 * heap once what those pauses leave has taken half of the room that the last full collection made.
 */
public abstract class PartialFirst extends StopTheWorld {
  private final String partialName;

  // These change under the world's lock.
  private long usedAfterFull;
  private boolean fullIsDue;

  protected PartialFirst(Machine machine, String partialName) {
    super(machine);
    this.partialName = partialName;
  }

  /** In a pause: the cheaper collection. */
  protected abstract void collectPart();

  @Override
  protected final boolean makeRoom(Allocation request) {
    String cause = Causes.ALLOCATION_FAILURE;
    boolean granted =
        (!fullIsDue && world.collectFor(request, partialName, cause, this::partial))
            || world.collectFor(request, World.FULL, cause, this::full);
    fullIsDue |= !granted;
    return granted;
  }

  @Override
  public final void collect(MutatorThread caller, Collect kind, String cause) {
    if (kind == Collect.YOUNG) {
      world.collect(caller, partialName, cause, this::partial);
    } else {
      world.collect(caller, World.FULL, cause, this::full);
    }
  }

  private void partial() {
    collectPart();
    fullIsDue = 2 * usedBytes() > usedAfterFull + machine.heap().bytes();
  }

  private void full() {
    collectAll();
    usedAfterFull = usedBytes();
    fullIsDue = false;
  }
}
