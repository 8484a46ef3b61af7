package dev.tricolor.runtime.internal.world;

import dev.tricolor.barrier.BarrierProvider;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Trait;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.text.Suggestions;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The collectors and barriers that a class loader's services provide. */
public final class Catalog {
  /** A race on this only repeats a look-up. */
  private static WeakReference<Catalog> latest = new WeakReference<>(null);

  private final ClassLoader loader;
  private final Map<String, CollectorDesign> collectors = new LinkedHashMap<>();
  private final Map<String, NamedBarrier> barriers = new LinkedHashMap<>();

  public Catalog(ClassLoader loader) {
    this.loader = loader;
    try {
      for (Class<? extends CollectorDesign> service : designServices(loader)) {
        ServiceLoader.load(service, loader)
            .forEach(design -> add(collectors, "collector", design.name(), design));
      }
      for (BarrierProvider provider : ServiceLoader.load(BarrierProvider.class, loader)) {
        provider.barriers().forEach(barrier -> add(barriers, "barrier", barrier.name(), barrier));
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BadInputException("a plug-in cannot be loaded: " + e.getMessage(), e);
    }
  }

  /** Finding services takes longer than describing a heap, and a plan describes thousands. */
  public static Catalog shared(ClassLoader loader) {
    Catalog catalog = latest.get();
    if (catalog == null || !Objects.equals(catalog.loader, loader)) {
      catalog = new Catalog(loader);
      latest = new WeakReference<>(catalog);
    }
    return catalog;
  }

  public List<CollectorDesign> collectors() {
    return List.copyOf(collectors.values());
  }

  public List<NamedBarrier> barriers() {
    return List.copyOf(barriers.values());
  }

  public CollectorDesign collector(String name) {
    return find(collectors, "collector", name);
  }

  public NamedBarrier barrier(String name) {
    return find(barriers, "barrier", name);
  }

  /** The barrier in a source file, or the one that has this name among these plug-ins. */
  public static NamedBarrier barrierCalled(String nameOrFile, Plugins plugins) {
    return Plugins.isSource(nameOrFile)
        ? plugins.barrier(Path.of(nameOrFile))
        : shared(plugins.loader()).barrier(nameOrFile);
  }

  /** With no barriers given, it has the defaults of the variant that the settings select. */
  public Setup setup(String collector, List<NamedBarrier> barriers, Map<String, String> settings) {
    CollectorDesign design = collector(collector);
    List<NamedBarrier> chosen =
        barriers.isEmpty()
            ? design.defaultBarriers(new Settings(settings)).stream().map(this::barrier).toList()
            : barriers;
    return new Setup(design, chosen, settings);
  }

  /** With barriers by name, or with none for the collector's own. */
  public Setup setup(String collector, String... barriers) {
    return setup(collector, Stream.of(barriers).map(this::barrier).toList(), Map.of());
  }

  /**
   * These barriers on each collector, most of which may refuse them. Services list their plainest
   * collectors first, and that order is kept, except that one which leaks comes last.
   */
  public List<Setup> hostsOf(List<NamedBarrier> barriers) {
    Settings defaults = new Settings(Map.of());
    return collectors.values().stream()
        .sorted(Comparator.comparing(design -> design.traits(defaults).contains(Trait.LEAKS)))
        .map(design -> setup(design.name(), barriers, Map.of()))
        .toList();
  }

  /** The deprecated service counts too, if the module of bridges is there. */
  private static List<Class<? extends CollectorDesign>> designServices(ClassLoader loader) {
    try {
      Class<?> bridge = loader.loadClass("dev.tricolor.internal.runtime.CollectorDesign");
      return List.of(CollectorDesign.class, bridge.asSubclass(CollectorDesign.class));
    } catch (ClassNotFoundException absent) {
      return List.of(CollectorDesign.class);
    }
  }

  private static <T> void add(Map<String, T> known, String kind, String name, T item) {
    if (known.putIfAbsent(key(name), item) != null) {
      throw new BadInputException("two plug-ins provide the " + kind + " '" + name + "'");
    }
  }

  private static <T> T find(Map<String, T> known, String kind, String name) {
    T item = known.get(key(name));
    if (item == null) {
      throw Suggestions.unknown(kind, name, known.keySet());
    }
    return item;
  }

  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }
}
