package dev.tricolor.workload.internal.dump;

import dev.tricolor.workload.internal.shared.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A dump as a plain file in a temporary folder of its own. The NetBeans reader writes a cache
 * beside the file that it is given, so it is given this one: a link where possible, or else a copy.
 */
final class ScratchCopy implements AutoCloseable {
  private final Path folder;
  private final Thread onInterrupt = new Thread(this::delete, "tricolor-dump-cleanup");

  ScratchCopy() throws IOException {
    folder = Files.createTempDirectory("tricolor-dump");
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  Path of(InputFile file) throws IOException {
    Path plain = folder.resolve("dump.hprof");
    if (file.isGzipped() || !link(plain, file.path().toAbsolutePath())) {
      try (InputStream content = file.open()) {
        Files.copy(content, plain);
      }
    }
    return plain;
  }

  private static boolean link(Path link, Path target) {
    try {
      Files.createSymbolicLink(link, target);
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and finds nothing left to delete.
    }
  }

  private synchronized void delete() {
    try (Stream<Path> entries = Files.walk(folder)) {
      List<Path> parentsFirst = entries.toList();
      // Windows cannot delete a file that is still mapped. Deletion at exit goes in reverse order.
      parentsFirst.stream().sorted(Comparator.reverseOrder()).forEach(p -> p.toFile().delete());
      parentsFirst.stream().filter(Files::exists).forEach(p -> p.toFile().deleteOnExit());
    } catch (IOException | UncheckedIOException gone) {
      // Already deleted, or not ours to delete; neither is a reason to fail the run.
    }
  }
}
