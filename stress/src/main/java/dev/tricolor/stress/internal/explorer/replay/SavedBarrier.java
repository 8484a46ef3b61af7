package dev.tricolor.stress.internal.explorer.replay;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.support.internal.plugin.CompiledSource;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A barrier in a replay: a built-in one, a class on the class path, or a source file.
 *
 * @param file where the source was, or empty
 * @param source the lines of that file when it was checked
 */
public record SavedBarrier(String name, String className, String file, List<String> source) {
  private static final int MAX_BYTES = 1 << 20;

  /** Call it when the barrier has just been compiled, before its file can change. */
  public static SavedBarrier of(NamedBarrier barrier) {
    String className = barrier.type().getName();
    return barrier.type().getClassLoader() instanceof CompiledSource compiled
        ? new SavedBarrier(
            barrier.name(), className, compiled.file().toString(), linesOf(compiled.file()))
        : new SavedBarrier(barrier.name(), className, "", List.of());
  }

  /** A remark if the file is still there, and is no longer what was saved. */
  public Optional<String> staleness() {
    try {
      boolean changed =
          !file.isEmpty()
              && Files.isRegularFile(Path.of(file))
              && !linesOf(Path.of(file)).equals(source);
      return changed
          ? Optional.of(file + " has changed; this replay runs the copy that was saved with it")
          : Optional.empty();
    } catch (BadInputException | InvalidPathException unreadable) {
      return Optional.empty();
    }
  }

  NamedBarrier load(Plugins plugins) {
    if (!file.isEmpty()) {
      return compile(plugins);
    }
    for (NamedBarrier known : new Catalog(plugins.loader()).barriers()) {
      if (known.name().equals(name)) {
        return known;
      }
    }
    try {
      return NamedBarrier.of(plugins.loader().loadClass(className).asSubclass(Barrier.class));
    } catch (ClassNotFoundException | ClassCastException e) {
      throw new BadInputException(
          "the replay needs barrier "
              + name
              + " ("
              + className
              + "); name its jar or directory with --plugins",
          e);
    }
  }

  /** The copy has the name of the original, which stories quote. */
  private NamedBarrier compile(Plugins plugins) {
    String base = file.replaceFirst(".*[/\\\\]", "").replaceAll("[^\\p{L}\\p{N} ._$-]", "_");
    try {
      Path directory = Files.createTempDirectory("tricolor-replay");
      Path copy = directory.resolve(Plugins.isSource(base) ? base : "Barrier.java");
      try {
        Files.write(copy, source);
        return plugins.barrier(copy);
      } finally {
        Files.deleteIfExists(copy);
        Files.delete(directory);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot unpack " + file + " from the replay: " + e, e);
    }
  }

  private static List<String> linesOf(Path file) {
    return TextFile.read(file, MAX_BYTES, "a source file").lines().toList();
  }
}
