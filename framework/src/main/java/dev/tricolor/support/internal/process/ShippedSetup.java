package dev.tricolor.support.internal.process;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.support.internal.plugin.CompiledSource;
import dev.tricolor.support.internal.plugin.Plugins;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A setup on its way to another JVM. Source files go with their classes, so no child compiles. */
public final class ShippedSetup implements Serializable {
  private static final long serialVersionUID = 1;

  private final String collector;
  private final ArrayList<ShippedBarrier> barriers = new ArrayList<>();
  private final HashMap<String, Map<String, byte[]>> classesByFile = new HashMap<>();
  private final HashMap<String, String> settings;
  private final ArrayList<String> pluginPath = new ArrayList<>();

  /** The plug-in path has the jars that its collector and barriers come from. */
  public ShippedSetup(Setup setup, List<Path> pluginPath) {
    this.collector = setup.collector();
    this.settings = new HashMap<>(setup.settings());
    pluginPath.forEach(entry -> this.pluginPath.add(entry.toString()));
    for (NamedBarrier barrier : setup.barriers()) {
      barriers.add(ShippedBarrier.of(barrier));
      if (barrier.type().getClassLoader() instanceof CompiledSource source) {
        classesByFile.put(source.file().toString(), source.classes());
      }
    }
  }

  public static ShippedSetup of(byte[] bytes) throws IOException, ClassNotFoundException {
    return (ShippedSetup) Wire.decode(bytes);
  }

  public byte[] bytes() throws IOException {
    return Wire.encode(this);
  }

  public Setup unpack() {
    return unpack(new Plugins(pluginPath.stream().map(Path::of).toList()));
  }

  /** With plug-ins that this JVM has loaded already. */
  public Setup unpack(Plugins plugins) {
    return new Setup(
        Catalog.shared(plugins.loader()).collector(collector),
        barriers.stream().map(barrier -> load(barrier, plugins)).toList(),
        settings);
  }

  private NamedBarrier load(ShippedBarrier barrier, Plugins plugins) {
    Map<String, byte[]> classes = classesByFile.get(barrier.file());
    return classes == null
        ? barrier.load(plugins)
        : barrier.in(
            new CompiledSource(
                Path.of(barrier.file()), barrier.source(), classes, plugins.loader()));
  }
}
