package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Environment;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.StoredInvocation;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.report.page.Figure;
import dev.tricolor.bench.internal.report.page.Numbers;
import dev.tricolor.bench.internal.report.page.Section;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out one sweep on one kind of node. */
public final class SweepSection {
  private static final String LATENCY = "latency";
  private static final String UTILISATION = "utilisation";

  private SweepSection() {}

  /** Whatever {@link #of} can be asked to show of this sweep. */
  public static Stream<String> measures(SweepSummary sweep) {
    return Stream.concat(
        Stream.of(Quantity.LOWER_BOUND, LATENCY, UTILISATION),
        sweep.cells().stream().flatMap(cell -> cell.measures().stream()));
  }

  /** With no measures asked for, it shows those that the plan names. */
  public static Section of(SweepSummary sweep, List<String> asked) {
    List<String> planned =
        sweep.sweep().measures().isEmpty() ? List.of(Measures.WALL) : sweep.sweep().measures();
    List<String> wanted = asked.isEmpty() ? planned : asked;
    SweepShape layout = new SweepShape(sweep.cells());
    List<Quantity> quantities = quantities(wanted.stream(), sweep);
    List<Figure> figures = new ArrayList<>();
    quantities.forEach(each -> figures.addAll(new MeasureFigures(sweep, layout, each).all()));
    boolean aboutLatency =
        asked.isEmpty() && planned.stream().anyMatch(each -> each.startsWith("request"));
    CurveFigures curves = new CurveFigures(sweep, layout);
    curves.latency(!aboutLatency && !wanted.contains(LATENCY)).ifPresent(figures::add);
    curves.utilisation(!aboutLatency && !wanted.contains(UTILISATION)).ifPresent(figures::add);
    List<Quantity> tabulated =
        quantities(Stream.concat(wanted.stream(), Stream.of(Quantity.LOWER_BOUND)), sweep);
    String name = sweep.sweep().name();
    return new Section(
        name.isEmpty() || name.equals(sweep.plan()) ? sweep.plan() : sweep.plan() + ": " + name,
        facts(sweep, layout),
        cautions(sweep),
        null,
        null,
        figures,
        new SweepTables(sweep, layout, tabulated).all());
  }

  private static List<Quantity> quantities(Stream<String> keys, SweepSummary sweep) {
    return keys.distinct()
        .map(key -> new Quantity(key, sweep))
        .filter(Quantity::isPresent)
        .toList();
  }

  private static Map<String, String> facts(SweepSummary sweep, SweepShape layout) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Cells", sweep.cells().size() + ", each in " + sweep.sweep().invocations() + " fresh JVMs");
    facts.put("In all cells", layout.shared());
    facts.put(
        "Iterations",
        distinct(
            sweep.cells().stream()
                .map(CellSummary::cell)
                .map(cell -> cell.iterations() + " timed, " + cell.warmup() + " of warm-up")));
    facts.put("Machine", sweep.node());
    facts.put("JDK", distinct(environments(sweep).map(Environment::jdk)));
    facts.put(
        "Commit", distinct(environments(sweep).map(Environment::commit).map(Numbers::shortHashes)));
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  private static List<String> cautions(SweepSummary sweep) {
    List<String> cautions = new ArrayList<>();
    SweepShape.group(sweep.cells(), Caveats::of)
        .forEach(
            (mark, cells) -> {
              if (!mark.isEmpty()) {
                cautions.add(
                    cells.size() + " of " + sweep.cells().size() + " cells marked " + mark + ".");
              }
            });
    long unfinished =
        sweep.cells().stream()
            .filter(Caveats::hasFigures)
            .filter(cell -> cell.invocations().size() < sweep.sweep().invocations())
            .count();
    if (unfinished > 0) {
      cautions.add(
          unfinished
              + " of "
              + sweep.cells().size()
              + " cells with fewer invocations than planned on this kind of node.");
    }
    if (sweep.cells().stream()
        .filter(Caveats::hasFigures)
        .anyMatch(cell -> cell.invocations().size() == 1)) {
      cautions.add(
          "A cell with one invocation has no interval, so it cannot be told from any other.");
    }
    return cautions;
  }

  private static Stream<Environment> environments(SweepSummary sweep) {
    return sweep.cells().stream()
        .flatMap(cell -> cell.invocations().stream())
        .map(StoredInvocation::environment);
  }

  private static String distinct(Stream<String> values) {
    return values.filter(each -> !each.isEmpty()).distinct().collect(Collectors.joining("; "));
  }
}
