package dev.tricolor.heap;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.event.GcListener;
import java.util.List;
import java.util.Map;

/** Chooses a collector, its barriers and its settings. Mistakes are reported by {@link #open}. */
public final class HeapBuilder {
  HeapBuilder() {}

  /** By name; the default is {@code serial}. */
  public HeapBuilder collector(String name) {
    return this;
  }

  /** Adds a barrier by name. The barriers added replace the collector's whole default list. */
  public HeapBuilder barrier(String name) {
    return this;
  }

  public HeapBuilder barrier(NamedBarrier barrier) {
    return this;
  }

  /**
   * Any setting that {@link #describe} lists, such as {@code heap}, {@code gc-threads} or {@code
   * verify}.
   */
  public HeapBuilder set(String name, String value) {
    return this;
  }

  public HeapBuilder listener(GcListener listener) {
    return this;
  }

  /** Where collectors and barriers are looked up. */
  public HeapBuilder classLoader(ClassLoader loader) {
    return this;
  }

  /** The collectors that can be chosen: names and summaries. */
  public Map<String, String> collectors() {
    throw new UnsupportedOperationException();
  }

  /** The barriers that can be chosen by name. */
  public List<NamedBarrier> barriers() {
    throw new UnsupportedOperationException();
  }

  /** Checks every choice and says what {@link #open} would build, without taking memory. */
  public HeapDescription describe() {
    throw new UnsupportedOperationException();
  }

  public Heap open() {
    throw new UnsupportedOperationException();
  }
}
