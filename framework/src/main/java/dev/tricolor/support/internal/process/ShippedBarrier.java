package dev.tricolor.support.internal.process;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.plugin.CompiledSource;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A barrier on its way to another JVM: by the name of its class, and with the classes of its source
 * file if it has one. So no child runs a compiler, or sees an edit that was made meanwhile.
 */
public record ShippedBarrier(String name, String type, String file, Map<String, byte[]> classes)
    implements Serializable {

  public static List<ShippedBarrier> pack(List<NamedBarrier> barriers) {
    return barriers.stream().map(ShippedBarrier::of).toList();
  }

  public static List<NamedBarrier> unpack(List<ShippedBarrier> barriers, ClassLoader loader) {
    return barriers.stream()
        .map(barrier -> new NamedBarrier(barrier.name, "", barrier.load(loader)))
        .toList();
  }

  private static ShippedBarrier of(NamedBarrier barrier) {
    String type = barrier.type().getName();
    return barrier.type().getClassLoader() instanceof CompiledSource source
        ? new ShippedBarrier(barrier.name(), type, source.file().toString(), source.classes())
        : new ShippedBarrier(barrier.name(), type, "", Map.of());
  }

  private Class<? extends Barrier> load(ClassLoader loader) {
    if (!classes.isEmpty()) {
      return new CompiledSource(Path.of(file), classes, loader).implementationOf(Barrier.class);
    }
    try {
      return Class.forName(type, false, loader).asSubclass(Barrier.class);
    } catch (ClassNotFoundException | LinkageError e) {
      throw new BadInputException("a child JVM cannot load barrier " + name + ": " + e, e);
    }
  }
}
