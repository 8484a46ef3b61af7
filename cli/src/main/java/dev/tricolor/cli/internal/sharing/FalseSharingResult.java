package dev.tricolor.cli.internal.sharing;

import dev.tricolor.bench.internal.cost.CostResult;
import dev.tricolor.bench.internal.cost.CostTable;
import dev.tricolor.bench.internal.cost.StoreScenario;
import dev.tricolor.bench.internal.experiment.stats.Mean;
import dev.tricolor.support.internal.text.Prose;
import dev.tricolor.support.internal.text.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Three views of false sharing, side by side.
 *
 * @param times JMH's whole result for each number of threads, as {@code cost} gives it
 */
record FalseSharingResult(int format, List<Row> rows, Map<Integer, CostResult> times) {
  static final int FORMAT = 1;

  /**
   * Figures for one store.
   *
   * @param samples those of jcstress
   * @param writesPerStore to a card that is dirty already; null if jcstress has no such test
   */
  record Row(
      int threads,
      String barrier,
      String collector,
      StoreScenario cards,
      long samples,
      @Nullable Double writesPerStore,
      double invalidationsPerStore,
      Mean nanos,
      @Nullable Mean overNone,
      boolean unsettled) {}

  String text() {
    String table =
        new Table<>(rows)
            .right("threads", Row::threads)
            .left("barrier", row -> row.barrier() + " on " + row.collector())
            .left("cards", Row::cards)
            .right("writes", row -> figure(row.writesPerStore()))
            .right("invalidations", row -> figure(row.invalidationsPerStore()))
            .right("ns", row -> figure(row.nanos()) + (row.unsettled() ? " unsettled" : ""))
            .right("ns over none", row -> figure(row.overNone()))
            .markdown();
    return """

        Each figure is for one store to a card that is dirty already. jcstress counts the writes to the card
        table on this CPU, 'sharing' counts invalidations on simulated cores, and JMH gives the time with its
        95% interval.

        """
        + table
        + times.values().stream()
            .map(CostTable::footnotes)
            .distinct()
            .collect(Collectors.joining());
  }

  private static String figure(@Nullable Double count) {
    return count == null ? "-" : Prose.format("%.3f", count);
  }

  private static String figure(@Nullable Mean nanos) {
    return nanos == null ? "-" : Prose.format("%.2f +- %.2f", nanos.estimate(), nanos.margin());
  }
}
