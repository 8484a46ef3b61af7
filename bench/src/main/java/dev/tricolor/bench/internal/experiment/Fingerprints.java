package dev.tricolor.bench.internal.experiment;

import dev.tricolor.bench.internal.run.output.Json;
import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Digests of code and inputs, by which a result is known to be current. */
final class Fingerprints {
  private static final int KEY_BYTES = 8;
  private static final String LOADED = "(?is).*\\.class|[^/]*\\.jar|META-INF/.*";

  private final Map<Path, String> digests = new HashMap<>();
  private final Map<String, String> stamps = new TreeMap<>();

  /** The name for a result that depends on these records, strings and numbers. */
  static String key(Object... parts) {
    return HexFormat.of().formatHex(sha256().digest(Json.bytes(List.of(parts))), 0, KEY_BYTES);
  }

  /** Of the contents of files or directories, wherever they lie. */
  List<String> of(List<Path> paths) {
    return paths.stream().map(path -> digests.computeIfAbsent(path, this::digest)).toList();
  }

  /** A quick way to see later whether anything digested so far has changed. */
  Map<String, String> stamps() {
    return Map.copyOf(stamps);
  }

  static void requireUnchanged(Map<String, String> stamps) {
    stamps.forEach(
        (path, stamp) -> {
          if (!Files.exists(Path.of(path)) || !stamp(Path.of(path)).equals(stamp)) {
            throw new BadInputException(
                path + " changed while the experiment ran; run the command again");
          }
        });
  }

  private String digest(Path root) {
    if (!Files.exists(root)) {
      return "";
    }
    stamps.put(root.toAbsolutePath().toString(), stamp(root));
    return key(
        files(root).stream()
            .map(file -> List.of(root.relativize(file).toString(), content(file)))
            .toList());
  }

  /**
   * A jar that is built again from the same sources differs in its dates and its note of the
   * commit.
   */
  private static String content(Path file) {
    try {
      if (file.toString().endsWith(".jar")) {
        try (ZipFile jar = new ZipFile(file.toFile())) {
          return key(
              jar.stream()
                  .filter(entry -> isCode(entry.getName()))
                  .map(entry -> entry.getName() + " " + entry.getSize() + " " + entry.getCrc())
                  .sorted()
                  .toList());
        }
      }
      MessageDigest digest = sha256();
      Files.copy(file, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  private static boolean isCode(String entry) {
    return !entry.endsWith("/commit.txt") && !entry.startsWith("META-INF/maven/");
  }

  private static String stamp(Path root) {
    return key(
        files(root).stream()
            .map(Path::toFile)
            .map(file -> file + " " + file.length() + " " + file.lastModified())
            .toList());
  }

  /** Of a directory, only what a class loader would use: results may lie in it too. */
  private static List<Path> files(Path root) {
    try (Stream<Path> all = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(Files::isRegularFile)
          .filter(file -> file.equals(root) || root.relativize(file).toString().matches(LOADED))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException("cannot read " + root + ": " + e.getMessage(), e);
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
