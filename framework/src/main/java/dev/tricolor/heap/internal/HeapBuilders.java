package dev.tricolor.heap.internal;

import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.runtime.internal.world.Setup;

/** The way from a {@link Setup} to a {@link Heap}. */
public final class HeapBuilders {
  private HeapBuilders() {}

  /** A fresh builder that holds the setup's collector, barriers, settings and listeners. */
  public static HeapBuilder of(Setup setup) {
    HeapBuilder builder =
        Heap.builder()
            .classLoader(setup.design().getClass().getClassLoader())
            .collector(setup.collector());
    setup.barriers().forEach(builder::barrier);
    setup.settings().forEach(builder::set);
    setup.listeners().forEach(builder::listener);
    return builder;
  }
}
