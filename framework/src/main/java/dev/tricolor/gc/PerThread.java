package dev.tricolor.gc;

import dev.tricolor.barrier.BarrierContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a collector keeps for each mutator, such as the block that it allocates in. An entry belongs
 * to its thread, and to whoever has stopped that thread. A mutator that attaches may inherit the
 * entry of one that has left, so clean up in {@link Collector#detached}.
 */
public final class PerThread<T> {
  @Racy("each thread writes only its own entry")
  private final List<@Nullable T> entries;

  private final Supplier<T> factory;

  /** The factory runs at a thread's first use, so it cannot reserve memory. */
  public PerThread(Context context, Supplier<T> factory) {
    this.entries = new ArrayList<>(Collections.nCopies(context.threadIds(), null));
    this.factory = factory;
  }

  /** The entry of a mutator. */
  public T get(BarrierContext mutator) {
    T entry = entries.get(mutator.id());
    if (entry == null) {
      entry = factory.get();
      entries.set(mutator.id(), entry);
    }
    return entry;
  }

  /** In a pause: visits every entry that has been made. */
  public void forEach(Consumer<? super T> visitor) {
    for (T entry : entries) {
      if (entry != null) {
        visitor.accept(entry);
      }
    }
  }
}
