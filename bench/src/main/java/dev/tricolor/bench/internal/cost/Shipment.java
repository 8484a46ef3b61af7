package dev.tricolor.bench.internal.cost;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.internal.plugin.CompiledSource;
import dev.tricolor.internal.plugin.Plugins;
import dev.tricolor.internal.runtime.Catalog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A subject as the parameters of a forked JVM. A source file travels compiled, so that no fork runs
 * a compiler.
 */
final class Shipment {
  private static final String SEPARATOR = "\0";

  private Shipment() {}

  /** The collector, the settings and the barriers, each as words that {@link #unpack} takes. */
  static Map<String, String> pack(Subject subject, List<Path> pluginPath, Path scratch) {
    return Map.of(
        "collector", subject.collector(),
        "plugins", join(pluginPath.stream().map(Path::toString)),
        "settings",
            join(subject.settings().entrySet().stream().map(e -> e.getKey() + "=" + e.getValue())),
        "barriers", join(subject.barriers().stream().map(barrier -> pack(barrier, scratch))));
  }

  static Subject unpack(String collector, String plugins, String settings, String barriers) {
    ClassLoader loader = new Plugins(split(plugins).map(Path::of).toList()).loader();
    return new Subject(
        "",
        collector,
        split(barriers).map(barrier -> unpack(barrier, loader)).toList(),
        split(settings)
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])),
        loader);
  }

  private static String pack(NamedBarrier barrier, Path scratch) {
    if (!(barrier.type().getClassLoader() instanceof CompiledSource source)) {
      return "=" + barrier.name();
    }
    try {
      Path directory = Files.createTempDirectory(scratch, "classes");
      source.writeTo(directory);
      return source.file().getFileName() + "/" + directory;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static NamedBarrier unpack(String barrier, ClassLoader loader) {
    if (!barrier.contains("/")) {
      return new Catalog(loader).barrier(barrier.substring(1));
    }
    String[] fileAndClasses = barrier.split("/", 2);
    try {
      return NamedBarrier.of(
          CompiledSource.readFrom(Path.of(fileAndClasses[1]), Path.of(fileAndClasses[0]), loader)
              .implementationOf(Barrier.class));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String join(Stream<String> words) {
    return words.collect(Collectors.joining(SEPARATOR));
  }

  private static Stream<String> split(String words) {
    return Pattern.compile(SEPARATOR).splitAsStream(words).filter(word -> !word.isEmpty());
  }
}
