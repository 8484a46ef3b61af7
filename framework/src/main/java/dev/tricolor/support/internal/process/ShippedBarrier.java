package dev.tricolor.support.internal.process;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.support.internal.plugin.CompiledSource;
import dev.tricolor.support.internal.plugin.Plugins;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/**
 * A barrier on its way to another JVM, or into a file: a built-in one, a class on the class path,
 * or a source file. It holds the source as it was compiled, so a later edit does not reach it.
 *
 * @param file where the source was, or empty
 * @param source the lines of that file
 */
public record ShippedBarrier(String name, String className, String file, List<String> source)
    implements Serializable {
  public static ShippedBarrier of(NamedBarrier barrier) {
    String className = barrier.type().getName();
    return barrier.type().getClassLoader() instanceof CompiledSource compiled
        ? new ShippedBarrier(
            barrier.name(), className, compiled.file().toString(), compiled.lines())
        : new ShippedBarrier(barrier.name(), className, "", List.of());
  }

  /** Whether the file is still there, and is no longer what was shipped. */
  public boolean isStale() {
    try {
      return Files.isRegularFile(Path.of(file))
          && !Plugins.read(Path.of(file)).lines().toList().equals(source);
    } catch (BadInputException | InvalidPathException unreadable) {
      return false;
    }
  }

  /** Compiles the source, if there is any. */
  public NamedBarrier load(Plugins plugins) {
    if (!file.isEmpty()) {
      // The copy has the name of the original, which stories quote.
      String base = file.replaceFirst(".*[/\\\\]", "").replaceAll("[^\\p{L}\\p{N} ._$-]", "_");
      Path copy = Path.of(Plugins.isSource(base) ? base : "Barrier.java");
      return in(plugins.compile(copy, String.join("\n", source)));
    }
    try {
      return new NamedBarrier(
          name, "", plugins.loader().loadClass(className).asSubclass(Barrier.class));
    } catch (ClassNotFoundException | ClassCastException | LinkageError e) {
      // A built-in barrier keeps its name from release to release, but not its class.
      return Catalog.shared(plugins.loader()).barriers().stream()
          .filter(known -> known.name().equals(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new BadInputException(
                      "barrier %s (%s) is missing; name its jar or directory with --plugins"
                          .formatted(name, className),
                      e));
    }
  }

  NamedBarrier in(CompiledSource compiled) {
    return new NamedBarrier(name, "", compiled.implementationOf(Barrier.class));
  }
}
