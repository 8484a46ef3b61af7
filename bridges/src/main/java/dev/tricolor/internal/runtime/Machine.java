package dev.tricolor.internal.runtime;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Threads;
import dev.tricolor.internal.barrier.Parts;

/**
 * @deprecated Use {@link dev.tricolor.gc.Context}.
 */
@Deprecated
public record Machine(Context context) {
  public World world() {
    return new World(context.world());
  }

  public Settings settings() {
    return context.settings();
  }

  public Range heap() {
    return context.heap();
  }

  public Arena arena() {
    return context.arena();
  }

  public Threads threads() {
    return context.threads();
  }

  public ObjectModel objects() {
    return context.objects();
  }

  public void bindBarriers(Parts none) {
    context.bindBarriers(new dev.tricolor.gc.Parts());
  }
}
