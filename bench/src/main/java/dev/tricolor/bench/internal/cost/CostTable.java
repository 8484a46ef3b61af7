package dev.tricolor.bench.internal.cost;

import static dev.tricolor.support.internal.text.Prose.format;
import static java.util.Objects.requireNonNull;

import dev.tricolor.bench.internal.cost.CostResult.Cost;
import dev.tricolor.bench.internal.experiment.stats.Mean;
import dev.tricolor.bench.internal.run.HostMachine;
import dev.tricolor.bench.internal.run.meter.OtherLoad;
import dev.tricolor.support.internal.text.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A result as Markdown that also reads well on a terminal. */
public final class CostTable {
  private CostTable() {}

  public static String of(CostResult result) {
    StringBuilder text =
        new StringBuilder(
            format(
                """
                Nanoseconds a store: the %dth percentile of a JVM's batches, +- the 95%% interval over %d JVMs.
                In brackets: the time over none with its interval, then the share of stores on each barrier's slow path.
                """,
                result.percentile(), result.config().rounds()));
    for (String collector : distinct(result.costs(), Cost::collector)) {
      for (boolean aged : List.of(true, false)) {
        List<Cost> costs =
            result.costs().stream()
                .filter(cost -> cost.collector().equals(collector))
                .filter(cost -> cost.scenario().isAged() == aged)
                .toList();
        text.append(table("on " + collector, costs, CostTable::cell));
      }
    }
    List<Cost> files = result.costs().stream().filter(cost -> cost.overBuiltIn() != null).toList();
    text.append(
        table("file less built-in", files, cost -> signed(requireNonNull(cost.overBuiltIn()))));
    return text + footnotes(result);
  }

  /** The cautions, the doubts and the machine. */
  public static String footnotes(CostResult result) {
    StringBuilder text = new StringBuilder(notes(result));
    HostMachine machine = result.machine();
    text.append(format("\n%s, %d cores, JDK %s.", machine.cpu(), machine.cores(), machine.jdk()));
    Double others = result.otherCores();
    if (others != null) {
      text.append(format(" Other processes used %.2f cores", others));
      text.append(others > OtherLoad.USUAL_LIMIT ? ", so these times are not to be trusted." : ".");
    }
    return text.append('\n').toString();
  }

  private static String notes(CostResult result) {
    List<String> notes = new ArrayList<>(result.cautions());
    int cells = result.costs().size();
    for (Doubt doubt : Doubt.values()) {
      long count = result.costs().stream().filter(cost -> cost.doubts().contains(doubt)).count();
      if (count > 0) {
        notes.add(format("Unsettled in %d of %d cells: %s.", count, cells, doubt.explanation));
      }
    }
    return notes.isEmpty() ? "" : "\n- " + String.join("\n- ", notes) + "\n";
  }

  private static String cell(Cost cost) {
    String time = format("%.2f +- %.2f", cost.nanos().estimate(), cost.nanos().margin());
    Mean over = cost.overNone();
    String slow =
        cost.slowPathsByBarrier().values().stream()
            .map(share -> share.map(CostTable::percent).orElse("?"))
            .collect(Collectors.joining("/"));
    return cost.barrier().equals(Contender.NO_BARRIER)
        ? time
        : format("%s (%s, %s)", time, over == null ? "no baseline" : signed(over), slow);
  }

  private static String signed(Mean difference) {
    return format("%+.2f +- %.2f", difference.estimate(), difference.margin());
  }

  private static String percent(double share) {
    return format("%.3g%%", 100 * share).replaceFirst("\\.0+%", "%");
  }

  private static String table(String title, List<Cost> costs, Function<Cost, String> cell) {
    if (costs.isEmpty()) {
      return "";
    }
    Table<String> table =
        new Table<>(distinct(costs, Cost::barrier)).left(title, barrier -> barrier);
    for (StoreScenario scenario : distinct(costs, Cost::scenario)) {
      table.left(
          scenario.toString(),
          barrier ->
              costs.stream()
                  .filter(cost -> cost.barrier().equals(barrier) && cost.scenario() == scenario)
                  .map(cost -> cell.apply(cost) + (cost.unsettled() ? " unsettled" : ""))
                  .findFirst()
                  .orElse(""));
    }
    return "\n" + table.markdown();
  }

  private static <T> List<T> distinct(List<Cost> costs, Function<Cost, T> key) {
    return costs.stream().map(key).distinct().toList();
  }
}
