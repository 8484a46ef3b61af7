package dev.tricolor.cli.internal.sharing;

import static dev.tricolor.support.internal.text.Prose.format;
import static dev.tricolor.support.internal.text.Prose.grouped;

import dev.tricolor.stress.internal.sharing.SharingResult;
import dev.tricolor.support.internal.text.Table;
import java.util.List;
import java.util.stream.Collectors;

/** What {@code sharing} prints for people. */
final class SharingText {
  private SharingText() {}

  static String of(String setup, SharingResult result) {
    SharingResult.Phase first = result.worstFirstStores();
    return format(
            "%.3f invalidations per store: %s, %d simulated cores, objects of %d bytes%n"
                + "That is the steady state. A slot's first store after a collection has %.3f.%n%n",
            result.invalidationsPerStore(),
            setup,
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
    return new Table<>(phases)
        .left("per store", SharingResult.Phase::name)
        .right("invalidations", phase -> format("%.3f", phase.invalidationsPerStore()))
        .right("misses", phase -> format("%.3f", phase.missesPerStore()))
        .right("fences", phase -> format("%.3f", phase.fencesPerStore()))
        .left("slow paths", SharingText::slowPaths)
        .text();
  }

  private static String slowPaths(SharingResult.Phase phase) {
    return phase.slowPathsPerStore().entrySet().stream()
        .map(each -> format("%s %.3f", each.getKey(), each.getValue()))
        .reduce((earlier, later) -> earlier + ", " + later)
        .orElse("-");
  }

  private static String lines(String phase, List<SharingResult.HotLine> lines) {
    return "\n"
        + new Table<>(lines)
            .left("Hottest lines (" + phase + ")", SharingResult.HotLine::name)
            .right("invalidations", line -> grouped(line.invalidations()))
            .right("writers", SharingResult.HotLine::writers)
            .text();
  }
}
