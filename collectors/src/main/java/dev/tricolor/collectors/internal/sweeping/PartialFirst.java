package dev.tricolor.collectors.internal.sweeping;

import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.World;

/**
 * A stop-the-world sweeping collector with a cheaper pause that leaves some garbage. It collects
 * the whole heap once what those pauses leave has taken half of the room that the last full
 * collection made.
 */
public abstract class PartialFirst implements SweepingCollector {
  protected final Context context;
  protected final World world;
  private final String partialName;

  // These change under the world's lock.
  private long usedAfterFull;
  private boolean fullIsDue;

  protected PartialFirst(Context context, String partialName) {
    this.context = context;
    this.world = context.world();
    this.partialName = partialName;
  }

  /** In a pause: the cheaper collection. */
  protected abstract void collectPart();

  /** In a pause: collects the whole heap. */
  protected abstract void collectWhole();

  @Override
  public final boolean makeRoom(Allocation request) {
    String cause = Collection.ALLOCATION_FAILURE;
    boolean granted =
        (!fullIsDue && request.retryAfter(partialName, cause, this::partial))
            || request.retryAfter(Collection.FULL, cause, this::collectAll);
    fullIsDue |= !granted;
    return granted;
  }

  @Override
  public final void youngRequested(GcThread caller, String cause) {
    world.collect(caller, partialName, cause, this::partial);
  }

  private void partial() {
    collectPart();
    fullIsDue = 2 * usedBytes() > usedAfterFull + context.heap().bytes();
  }

  @Override
  public final void collectAll() {
    collectWhole();
    usedAfterFull = usedBytes();
    fullIsDue = false;
  }
}
