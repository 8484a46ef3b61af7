package dev.tricolor.heap;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.event.GcListener;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Chooses a collector, its barriers and its settings. Mistakes are reported by {@link #open}. */
public final class HeapBuilder {
  private final List<Function<Catalog, NamedBarrier>> barriers = new ArrayList<>();
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final List<GcListener> listeners = new ArrayList<>();
  private String collector = "serial";
  private ClassLoader loader = HeapBuilder.class.getClassLoader();

  HeapBuilder() {}

  /** By name; the default is {@code serial}. */
  public HeapBuilder collector(String name) {
    collector = name;
    return this;
  }

  /** Adds a barrier by name. The barriers added replace the collector's whole default list. */
  public HeapBuilder barrier(String name) {
    barriers.add(catalog -> catalog.barrier(name));
    return this;
  }

  /** Adds a barrier of your own. It too replaces the collector's default list. */
  public HeapBuilder barrier(NamedBarrier barrier) {
    barriers.add(catalog -> barrier);
    return this;
  }

  /**
   * Any setting that {@link #describe} lists, such as {@code heap}, {@code gc-threads} or {@code
   * verify}.
   */
  public HeapBuilder set(String name, String value) {
    settings.put(name, value);
    return this;
  }

  /** Adds a listener, which receives every event of the heap. */
  public HeapBuilder listener(GcListener listener) {
    listeners.add(listener);
    return this;
  }

  /** Where collectors and barriers are looked up. */
  public HeapBuilder classLoader(ClassLoader loader) {
    this.loader = loader;
    return this;
  }

  /** The collectors that can be chosen: names and summaries. */
  public Map<String, String> collectors() {
    Map<String, String> summaries = new LinkedHashMap<>();
    Catalog.shared(loader)
        .collectors()
        .forEach(design -> summaries.put(design.name(), design.summary()));
    return summaries;
  }

  /** The barriers that can be chosen by name. */
  public List<NamedBarrier> barriers() {
    return Catalog.shared(loader).barriers();
  }

  /** Checks every choice and says what {@link #open} would build, without taking memory. */
  public HeapDescription describe() {
    return NativeHeap.describe(DryRun.measure(setup(Catalog.shared(loader))), List.of());
  }

  /** Checks every choice, takes the memory and starts the collector. The caller closes the heap. */
  public Heap open() {
    return new NativeHeap(setup(new Catalog(loader)));
  }

  private Setup setup(Catalog catalog) {
    List<NamedBarrier> chosen = barriers.stream().map(choice -> choice.apply(catalog)).toList();
    return catalog.setup(collector, chosen, settings).withListeners(listeners);
  }
}
