package dev.tricolor.runtime.internal.world;

import dev.tricolor.config.Settings;
import java.util.List;

/** A {@link java.util.ServiceLoader} service: one collector that users can choose by name. */
public interface CollectorDesign {
  String name();

  String summary();

  /** The barriers used when the user names none. */
  List<String> defaultBarriers();

  /** The same, for a collector with a variant that needs other barriers. */
  default List<String> defaultBarriers(Settings settings) {
    return defaultBarriers();
  }

  /**
   * Whether allocation buffers may be large by default. Threads in buffers of 32 KB mark cards on
   * one cache line, but a collector that works beside them needs them to poll that often.
   */
  default boolean hasLargeBuffers() {
    return false;
  }

  /** Whether slots can be 4 bytes wide. */
  default boolean compressesReferences() {
    return true;
  }

  /**
   * Reads its settings, reserves its tables and calls {@link Machine#bindBarriers} once. It touches
   * no memory and starts no thread until {@link Collector#start}.
   */
  Collector create(Machine machine);
}
