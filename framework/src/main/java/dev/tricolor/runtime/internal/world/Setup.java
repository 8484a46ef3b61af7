package dev.tricolor.runtime.internal.world;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.event.GcListener;
import dev.tricolor.gc.CollectorDesign;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A collector with its barriers and settings: all the choices that make a heap.
 *
 * @param settings by name, in lower case and in order
 * @param specialize whether hot classes are copied for this heap; see {@link
 *     dev.tricolor.gc.Template}
 */
public record Setup(
    CollectorDesign design,
    List<NamedBarrier> barriers,
    Map<String, String> settings,
    List<GcListener> listeners,
    boolean specialize) {
  public Setup {
    barriers = List.copyOf(barriers);
    listeners = List.copyOf(listeners);
    Map<String, String> sorted = new TreeMap<>();
    settings.forEach((name, value) -> sorted.put(name.strip().toLowerCase(Locale.ROOT), value));
    settings = Collections.unmodifiableMap(sorted);
  }

  /** Specialized, and with no listener. */
  public Setup(CollectorDesign design, List<NamedBarrier> barriers, Map<String, String> settings) {
    this(design, barriers, settings, List.of(), true);
  }

  public String collector() {
    return design.name();
  }

  public List<String> barrierNames() {
    return barriers.stream().map(NamedBarrier::name).toList();
  }

  /** Such as "collector cms with barrier card". */
  public String title() {
    String names = String.join(", ", barrierNames());
    return "collector "
        + collector()
        + switch (barriers.size()) {
          case 0 -> " with no barrier";
          case 1 -> " with barrier " + names;
          default -> " with barriers " + names;
        };
  }

  public Setup with(String setting, String value) {
    return with(Map.of(setting, value));
  }

  /** With these settings too, which outrank its own. */
  public Setup with(Map<String, String> more) {
    Map<String, String> all = new LinkedHashMap<>(settings);
    all.putAll(more);
    return withOnly(all);
  }

  /** With these settings in place of its own. */
  public Setup withOnly(Map<String, String> others) {
    return new Setup(design, barriers, others, listeners, specialize);
  }

  /** With one more barrier, which runs after the others. */
  public Setup plus(NamedBarrier last) {
    return withBarriers(Stream.concat(barriers.stream(), Stream.of(last)).toList());
  }

  public Setup withBarriers(List<NamedBarrier> others) {
    return new Setup(design, others, settings, listeners, specialize);
  }

  public Setup withListeners(List<GcListener> others) {
    return new Setup(design, barriers, settings, others, specialize);
  }

  /** For a heap that lives too briefly to be worth classes of its own. */
  public Setup unspecialized() {
    return new Setup(design, barriers, settings, listeners, false);
  }
}
