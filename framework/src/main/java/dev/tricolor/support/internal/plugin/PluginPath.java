package dev.tricolor.support.internal.plugin;

import dev.tricolor.fault.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns what a user calls the plug-in path into entries of a class path. */
final class PluginPath {
  private PluginPath() {}

  /** A jar stands for itself, and a directory for its classes and the jars directly in it. */
  static List<Path> expand(List<Path> given) {
    List<Path> entries = new ArrayList<>();
    for (Path path : given) {
      if (!Files.exists(path)) {
        throw new BadInputException("plug-in path " + path + ": no such file or directory");
      }
      entries.add(path.toAbsolutePath());
      for (Path jar : Files.isDirectory(path) ? jarsIn(path) : List.of(path)) {
        requireJar(jar);
        entries.add(jar.toAbsolutePath());
      }
    }
    return entries.stream().distinct().toList();
  }

  /** The class path of this JVM. */
  static List<Path> host() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path", ""))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> Path.of(entry).toAbsolutePath())
        .toList();
  }

  private static List<Path> jarsIn(Path directory) {
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new BadInputException("cannot list plug-in directory " + directory, e);
    }
  }

  /** A class loader passes over a broken jar in silence. */
  private static void requireJar(Path file) {
    try {
      new JarFile(file.toFile()).close();
    } catch (IOException e) {
      throw new BadInputException("plug-in " + file + " is not a jar: " + e.getMessage(), e);
    }
  }
}
