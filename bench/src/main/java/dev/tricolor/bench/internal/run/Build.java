package dev.tricolor.bench.internal.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The sources that this code was built from.
 *
 * @param commit absent if they were not in a Git checkout
 * @param modified whether they differed from that commit
 */
public record Build(@Nullable String commit, boolean modified) {
  private static final String MODIFIED = "-dirty";

  public static Build current() {
    try (InputStream stamp = Build.class.getResourceAsStream("commit.txt")) {
      String described =
          stamp == null ? "" : new String(stamp.readAllBytes(), StandardCharsets.UTF_8).strip();
      return new Build(
          described.isEmpty() ? null : described.replace(MODIFIED, ""),
          described.endsWith(MODIFIED));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The commit or "unknown", followed by the mark if the sources differed from it. */
  public String describe(String mark) {
    return (commit == null ? "unknown" : commit) + (modified ? mark : "");
  }
}
