package dev.tricolor.internal.runtime;

import dev.tricolor.gc.GcThread;
import dev.tricolor.mutator.Collect;

/**
 * @deprecated Use {@link dev.tricolor.gc.Collector}.
 */
@Deprecated
public interface Collector extends dev.tricolor.gc.Collector {
  boolean tryAllocate(Allocation request);

  @Override
  default boolean tryAllocate(dev.tricolor.gc.Allocation request) {
    return tryAllocate(new Allocation(request));
  }

  boolean collectFor(Allocation request);

  /** It takes the world's lock itself, so it runs before the runtime does. */
  @Override
  default boolean awaitRoom(dev.tricolor.gc.Allocation request) {
    return collectFor(new Allocation(request));
  }

  @Override
  default boolean makeRoom(dev.tricolor.gc.Allocation request) {
    return false;
  }

  void collect(MutatorThread caller, Collect kind, String cause);

  @Override
  default void collect(GcThread caller, Collect kind, String cause) {
    collect(new MutatorThread(caller), kind, cause);
  }

  @Override
  default void collectAll() {
    throw new UnsupportedOperationException("only makeRoom and collect call this");
  }
}
