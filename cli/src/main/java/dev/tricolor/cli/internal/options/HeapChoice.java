package dev.tricolor.cli.internal.options;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.rig.Rig;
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

  /** For a tool that runs the collector's steps itself, with its defaults for some settings. */
  public Setup forRig(Map<String, String> defaults) {
    return Rig.choose(Catalog.shared(loader), collector, barriers, settings, defaults);
  }

  public HeapChoice withBarriers(List<NamedBarrier> others) {
    return new HeapChoice(collector, others, settings, loader);
  }

  public HeapChoice withSettings(Map<String, String> others) {
    return new HeapChoice(collector, barriers, others, loader);
  }
}
