package dev.tricolor.internal.runtime;

import dev.tricolor.gc.Collection;
import dev.tricolor.gc.GcThread;
import java.util.function.BooleanSupplier;

/**
 * @deprecated Use {@link dev.tricolor.gc.World}.
 */
@Deprecated
public record World(dev.tricolor.gc.World world) {
  public static final String FULL = Collection.FULL;

  public boolean exclusively(GcThread caller, BooleanSupplier action) {
    return world.exclusively(caller, action);
  }

  public void collect(MutatorThread caller, String name, String cause, Runnable body) {
    world.collect(caller.participant(), name, cause, body);
  }

  public boolean collectFor(Allocation request, String name, String cause, Runnable body) {
    return request.request().retryAfter(name, cause, body);
  }
}
