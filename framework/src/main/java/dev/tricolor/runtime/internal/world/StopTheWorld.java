package dev.tricolor.runtime.internal.world;

import dev.tricolor.mutator.Collect;

/** A collector whose every collection is one pause over the whole heap. */
public abstract class StopTheWorld implements Collector {
  protected final Machine machine;
  protected final World world;

  protected StopTheWorld(Machine machine) {
    this.machine = machine;
    this.world = machine.world();
  }

  /** In a pause: collects the whole heap, leaving no floating garbage. */
  protected abstract void collectAll();

  /** Under the world's lock: collects as hard as it has to, and grants the request. */
  protected boolean makeRoom(Allocation request) {
    return world.collectFor(request, World.FULL, Causes.ALLOCATION_FAILURE, this::collectAll);
  }

  @Override
  public final boolean collectFor(Allocation request) {
    // Another thread may have collected while this one waited for the lock.
    return world.exclusively(
        request.thread().participant(), () -> tryAllocate(request) || makeRoom(request));
  }

  @Override
  public void collect(MutatorThread caller, Collect kind, String cause) {
    world.collect(caller, World.FULL, cause, this::collectAll);
  }
}
