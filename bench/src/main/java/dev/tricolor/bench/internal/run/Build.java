package dev.tricolor.bench.internal.run;

import dev.tricolor.support.internal.text.TextFile;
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
    boolean stamped = Build.class.getResource("commit.txt") != null;
    String described = stamped ? TextFile.resource(Build.class, "commit.txt").strip() : "";
    return new Build(
        described.isEmpty() ? null : described.replace(MODIFIED, ""), described.endsWith(MODIFIED));
  }

  /** The commit or "unknown", followed by the mark if the sources differed from it. */
  public String describe(String mark) {
    return (commit == null ? "unknown" : commit) + (modified ? mark : "");
  }
}
