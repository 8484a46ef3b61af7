package dev.tricolor.cli.internal.options;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A collector with its barriers and settings, as the user chose them.
 *
 * @param collector empty for the default
 * @param barriers empty for the collector's default list
 */
public record HeapChoice(
    Optional<String> collector,
    List<NamedBarrier> barriers,
    Map<String, String> settings,
    ClassLoader loader) {

  /** A fresh builder that holds these choices. */
  public HeapBuilder builder() {
    HeapBuilder builder = Heap.builder().classLoader(loader);
    collector.ifPresent(builder::collector);
    barriers.forEach(builder::barrier);
    settings.forEach(builder::set);
    return builder;
  }

  public HeapChoice withBarriers(List<NamedBarrier> others) {
    return new HeapChoice(collector, others, settings, loader);
  }

  public HeapChoice withSettings(Map<String, String> others) {
    return new HeapChoice(collector, barriers, others, loader);
  }
}
