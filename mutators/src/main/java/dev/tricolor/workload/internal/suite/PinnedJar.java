package dev.tricolor.workload.internal.suite;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.process.Child;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Objects;

/**
 * A library, by its Maven coordinates and the digest of its jar. The user's own Maven fetches it,
 * so their mirrors and proxies apply.
 */
record PinnedJar(String group, String artifact, String version, String sha256) {
  private static final String COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy";
  private static final int TIMEOUT_SECONDS = 600;

  static PinnedJar parse(String text) {
    String[] parts = text.split(":", -1);
    return new PinnedJar(parts[0], parts[1], parts[2], parts[3]);
  }

  Path fetch() {
    Path home = Path.of(System.getProperty("user.home"));
    return fetch(home.resolve(".m2/repository"), home.resolve(".cache/tricolor"), "mvn");
  }

  /** From Maven's local repository or from our cache, and otherwise into that cache. */
  Path fetch(Path repository, Path cache, String maven) {
    String file = artifact + "-" + version + ".jar";
    Path installed = repository.resolve(Path.of(group.replace('.', '/'), artifact, version, file));
    Path cached = cache.resolve(file);
    try {
      if (isWhole(installed)) {
        return installed;
      } else if (!isWhole(cached)) {
        download(
            Files.createTempDirectory(Files.createDirectories(cache), "fetch").resolve(file),
            cached,
            maven);
      }
      return cached;
    } catch (IOException | BadInputException e) {
      throw new BadInputException(
          "cannot fetch "
              + coordinates()
              + " with Maven: "
              + e.getMessage()
              + "; you can also put it at "
              + cached,
          e);
    }
  }

  /** Through a directory of its own, since the jobs of an experiment may all come at once. */
  private void download(Path fresh, Path cached, String maven) throws IOException {
    Path folder = Objects.requireNonNull(fresh.getParent());
    try {
      ProcessBuilder command =
          Child.process(
              List.of(
                  maven,
                  "-q",
                  "-B",
                  COPY,
                  "-Dartifact=" + coordinates(),
                  "-DoutputDirectory=" + folder));
      Child.Exit exit = Child.run(command.directory(folder.toFile()), 1000L * TIMEOUT_SECONDS);
      if (exit.status() != 0) {
        throw new IOException(
            exit.out()
                .lines()
                .filter(line -> line.contains("ERROR"))
                .findFirst()
                .orElse("it did not finish"));
      } else if (!isWhole(fresh)) {
        throw new IOException("the jar does not have the digest " + sha256);
      }
      Files.move(fresh, cached, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(fresh);
      Files.delete(folder);
    }
  }

  private String coordinates() {
    return group + ":" + artifact + ":" + version;
  }

  private boolean isWhole(Path jar) throws IOException {
    try {
      return Files.isRegularFile(jar)
          && new BigInteger(1, MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar)))
              .equals(new BigInteger(sha256, 16));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
