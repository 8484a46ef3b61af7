package dev.tricolor.stress.internal.explorer.story;

import java.util.List;

/**
 * A fault, in the user's terms.
 *
 * @param title such as "Lost object B"
 * @param start the heap before the first step, in words
 * @param steps the last is the one at which the fault is noticed
 */
public record Story(String title, String start, Snapshot before, List<Step> steps) {
  /**
   * One thing that a thread did.
   *
   * @param note a source line, or that a store waits; may be empty
   */
  public record Step(String thread, String action, String note, Snapshot after) {}

  /** The steps in aligned columns, without numbers. */
  public List<String> lines() {
    int threads = steps.stream().mapToInt(step -> step.thread.length()).max().orElse(0);
    int actions =
        steps.stream()
            .filter(step -> !step.note.isEmpty() && step.action.length() <= 40)
            .mapToInt(step -> step.action.length())
            .max()
            .orElse(1);
    String format = "%-" + threads + "s  %-" + actions + "s  %s";
    return steps.stream()
        .map(step -> String.format(format, step.thread, step.action, step.note).stripTrailing())
        .toList();
  }
}
