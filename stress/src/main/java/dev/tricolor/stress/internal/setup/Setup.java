package dev.tricolor.stress.internal.setup;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A collector with its barriers, and with the settings that select its variant. */
public record Setup(
    String collector,
    List<NamedBarrier> barriers,
    Map<String, String> settings,
    ClassLoader loader) {
  public List<String> barrierNames() {
    return barriers.stream().map(NamedBarrier::name).toList();
  }

  public HeapBuilder builder() {
    HeapBuilder builder = Heap.builder().classLoader(loader).collector(collector);
    barriers.forEach(builder::barrier);
    settings.forEach(builder::set);
    return builder;
  }

  /** With these settings too, which outrank its own. */
  public Setup with(Map<String, String> more) {
    Map<String, String> all = new TreeMap<>(settings);
    all.putAll(more);
    return new Setup(collector, barriers, all, loader);
  }

  boolean isAccepted() {
    try {
      builder().describe();
      return true;
    } catch (BadInputException refused) {
      return false;
    }
  }
}
