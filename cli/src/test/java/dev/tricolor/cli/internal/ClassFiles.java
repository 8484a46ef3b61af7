package dev.tricolor.cli.internal;

import dev.tricolor.support.internal.plugin.CompiledSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Puts compiled plug-ins where a class path can find them. */
final class ClassFiles {
  private ClassFiles() {}

  static void write(CompiledSource source, Path directory) throws IOException {
    for (Map.Entry<String, byte[]> each : source.classes().entrySet()) {
      Path target = directory.resolve(each.getKey().replace('.', '/') + ".class");
      Files.createDirectories(target.getParent());
      Files.write(target, each.getValue());
    }
  }
}
