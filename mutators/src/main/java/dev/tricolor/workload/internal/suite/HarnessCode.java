package dev.tricolor.workload.internal.suite;

import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** The classes of the suite's own programs, apart from the rest of Tricolor and its libraries. */
final class HarnessCode {
  private static final String FOLDER = "dev/tricolor/suite/";

  private HarnessCode() {}

  /** A directory or a jar. It lasts as long as this JVM. */
  static Path location() {
    String file = Suite.HARNESS.replace('.', '/') + ".class";
    URL found = Objects.requireNonNull(HarnessCode.class.getResource("/" + file), file);
    try {
      if (found.openConnection() instanceof JarURLConnection inJar) {
        return extract(Path.of(inJar.getJarFileURL().toURI()));
      }
      return Path.of(
          new URI(found.toString().substring(0, found.toString().length() - file.length())));
    } catch (IOException | URISyntaxException e) {
      throw new BadInputException("cannot unpack the suite's programs: " + e.getMessage(), e);
    }
  }

  private static Path extract(Path whole) throws IOException {
    Path part = Files.createTempFile("tricolor-suite", ".jar");
    part.toFile().deleteOnExit();
    try (ZipFile in = new ZipFile(whole.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(part))) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        if (entry.getName().startsWith(FOLDER)) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          in.getInputStream(entry).transferTo(out);
        }
      }
    }
    return part;
  }
}
