package dev.tricolor.cli.internal.flags;

import java.nio.file.Path;

/**
 * A flag's request for the GC log.
 *
 * @param oldLogs how many earlier logs of that name are kept
 */
public record LogRequest(String word, Path path, int oldLogs) {
  public static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
  public static final Path STANDARD_ERROR = Path.of("/dev/stderr");
}
