package dev.tricolor.bench.internal.experiment.slurm;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What {@code squeue} says of one task.
 *
 * @param job the id of the task's array
 */
record QueueRow(String job, String state, String name, String reason) {
  static final String FORMAT = "%F|%T|%j|%r";

  private static final Pattern ROW = Pattern.compile("(\\d+)\\|(\\w+)\\|([^|]*)\\|(.*)");

  /** Any other state counts as live, so one that a later Slurm adds is waited for. */
  private static final Set<String> ENDED =
      Set.of(
          "BOOT_FAIL",
          "CANCELLED",
          "COMPLETED",
          "DEADLINE",
          "FAILED",
          "NODE_FAIL",
          "OUT_OF_MEMORY",
          "PREEMPTED",
          "TIMEOUT");

  /** Skips other lines, such as the name of a cluster. */
  static List<QueueRow> parse(String output) {
    return output
        .lines()
        .map(line -> ROW.matcher(line.strip()))
        .filter(Matcher::matches)
        .map(row -> new QueueRow(row.group(1), row.group(2), row.group(3), row.group(4)))
        .toList();
  }

  /** Such as "3 pending (Resources), 1 running". */
  static String summary(List<QueueRow> rows) {
    return rows.stream()
        .collect(Collectors.groupingBy(QueueRow::words, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(each -> each.getValue() + " " + each.getKey())
        .collect(Collectors.joining(", "));
  }

  boolean isLive() {
    return !ENDED.contains(state);
  }

  boolean succeeded() {
    return state.equals("COMPLETED");
  }

  String words() {
    String words = state.toLowerCase(Locale.ROOT).replace('_', ' ');
    return reason.isEmpty() || reason.equals("None") ? words : words + " (" + reason + ")";
  }
}
