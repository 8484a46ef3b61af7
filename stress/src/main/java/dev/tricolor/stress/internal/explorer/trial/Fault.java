package dev.tricolor.stress.internal.explorer.trial;

import java.util.Optional;

/**
 * What went wrong in an execution.
 *
 * @param thread the one that noticed
 * @param address of the object that it is about, or 0
 * @param node the number of that object, or {@link Op#NULL}
 * @param place the line of a barrier that was running, or empty
 */
public record Fault(Kind kind, String thread, long address, int node, String detail, String place) {
  /** The kinds that are told apart. */
  public enum Kind {
    LOST_OBJECT("Lost object"),
    STALE_POINTER("Stale pointer to"),
    DUPLICATE("Two copies of"),
    LOST_WRITE("Lost write to"),
    INVALID_ACCESS("Invalid access"),
    GARBAGE("Uncollected garbage"),
    INVARIANT("Broken invariant at"),
    LOST_TASK("Lost or repeated task"),
    RACE("Race on a Java field"),
    DEADLOCK("Deadlock"),
    LIVELOCK("Livelock"),
    EXCEPTION("Exception");

    private final String title;

    Kind(String title) {
      this.title = title;
    }

    /** The headline, given the name of the object if it is known. */
    public String about(Optional<String> name) {
      return name.map(object -> title + " " + object)
          .orElse(title.replaceFirst(" (to|at)$", "").replace("copies of", "copies"));
    }
  }
}
