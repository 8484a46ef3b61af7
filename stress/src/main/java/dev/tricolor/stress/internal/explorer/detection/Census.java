package dev.tricolor.stress.internal.explorer.detection;

import dev.tricolor.collectors.internal.BuiltInDesign;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.explorer.mutation.Mutant;
import dev.tricolor.stress.internal.explorer.mutation.Weakening;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Every mutant of the synchronization in the framework and the collectors. */
final class Census {
  /** Not the seams, the verifier, the reports of hangs and misuse, or the tools' own code. */
  private static final Pattern MUTATED =
      Pattern.compile(
          "dev/tricolor/(collectors|gc|runtime/internal/(?!hang|jit|verify|barrier/watch"
              + "|thread/Native|memory/(Native|Checked|Watched)))[\\w/$]*\\.class");

  /** A mutant, and its kind. */
  record Entry(Weakening kind, Mutant mutant) {}

  private Census() {}

  /** In an order that depends only on the code. */
  static List<Entry> take() throws IOException, URISyntaxException {
    Map<String, byte[]> files = new TreeMap<>();
    for (Class<?> member : List.of(Machine.class, BuiltInDesign.class)) {
      Path source = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(source)) {
        read(source, files);
      } else {
        try (FileSystem jar = FileSystems.newFileSystem(source)) {
          read(jar.getPath("/"), files);
        }
      }
    }
    List<byte[]> classFiles = List.copyOf(files.values());
    return Stream.of(Weakening.values())
        .flatMap(kind -> kind.mutantsOf(classFiles).stream().map(mutant -> new Entry(kind, mutant)))
        .toList();
  }

  private static void read(Path root, Map<String, byte[]> files) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.toList()) {
        String name = root.relativize(path).toString().replace('\\', '/');
        if (MUTATED.matcher(name).matches()) {
          files.put(name, Files.readAllBytes(path));
        }
      }
    }
  }
}
