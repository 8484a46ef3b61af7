package dev.tricolor.cli.internal.sharing;

import dev.tricolor.stress.internal.sharing.SharingResult;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What {@code sharing} prints for people. */
final class SharingText {
  private SharingText() {}

  static String of(String subject, SharingResult result) {
    SharingResult.Phase first = result.worstFirstStores();
    return String.format(
            Locale.ROOT,
            "%.3f invalidations per store: %s, %d simulated cores, objects of %d bytes%n"
                + "That is the steady state. A slot's first store after a collection has %.3f.%n%n",
            result.invalidationsPerStore(),
            subject,
            result.config().threads(),
            result.config().spacing(),
            first.invalidationsPerStore())
        + table(result.phases())
        + (result.hottestLines().isEmpty()
            ? "\nNo line is invalidated in the steady state.\n"
            : lines(result.phase(), result.hottestLines()))
        + (first.hottestLines().isEmpty() ? "" : lines(first.name(), first.hottestLines()))
        + "\n"
        + result.cautions().stream().map(caution -> caution + "\n").collect(Collectors.joining())
        + "These are counts in a fixed interleaving, not times.\n";
  }

  private static String table(List<SharingResult.Phase> phases) {
    StringBuilder text =
        new StringBuilder(
            String.format(
                "%-36s %14s %8s %8s   slow paths%n",
                "per store", "invalidations", "misses", "fences"));
    for (SharingResult.Phase phase : phases) {
      String slow =
          phase.slowPathsPerStore().entrySet().stream()
              .map(each -> String.format(Locale.ROOT, "%s %.3f", each.getKey(), each.getValue()))
              .collect(Collectors.joining(", "));
      text.append(
          String.format(
              Locale.ROOT,
              "%-36s %14.3f %8.3f %8.3f   %s%n",
              phase.name(),
              phase.invalidationsPerStore(),
              phase.missesPerStore(),
              phase.fencesPerStore(),
              slow.isEmpty() ? "-" : slow));
    }
    return text.toString();
  }

  private static String lines(String phase, List<SharingResult.HotLine> lines) {
    return lines.stream()
        .map(
            line ->
                String.format(
                    Locale.ROOT,
                    "  %-36s %,9d invalidations by %d writers%n",
                    line.name(),
                    line.invalidations(),
                    line.writers()))
        .collect(Collectors.joining("", "\nHottest lines (" + phase + "):\n", ""));
  }
}
