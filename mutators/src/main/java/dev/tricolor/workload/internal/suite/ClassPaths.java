package dev.tricolor.workload.internal.suite;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a class path as the {@code java} command does. */
public final class ClassPaths {
  private ClassPaths() {}

  /** An entry that ends in {@code *} stands for the jars of its directory. */
  public static List<Path> expand(String path) {
    List<Path> entries = new ArrayList<>();
    for (String entry : path.split(File.pathSeparator, -1)) {
      Path given = Path.of(entry.isEmpty() ? "." : entry);
      if (given.endsWith("*")) {
        File[] jars =
            given
                .resolveSibling(".")
                .toFile()
                .listFiles((in, name) -> name.matches(".*\\.(jar|JAR)"));
        Stream.ofNullable(jars)
            .flatMap(Stream::of)
            .map(jar -> given.resolveSibling(jar.getName()))
            .sorted()
            .forEach(entries::add);
      } else {
        entries.add(given);
      }
    }
    return entries;
  }

  public static String join(List<Path> entries) {
    return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
