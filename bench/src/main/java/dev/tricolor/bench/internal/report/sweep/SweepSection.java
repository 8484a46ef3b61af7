package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Environment;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.StoredInvocation;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.report.page.Figure;
import dev.tricolor.bench.internal.report.page.Numbers;
import dev.tricolor.bench.internal.report.page.Section;
import dev.tricolor.support.internal.text.Table;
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

  private final SweepSummary sweep;
  private final SweepShape shape;

  public SweepSection(SweepSummary sweep) {
    this.sweep = sweep;
    shape = new SweepShape(sweep.cells());
  }

  /** Whatever {@link #whole} can be asked to show of this sweep. */
  public Stream<String> measures() {
    return Stream.concat(
        Stream.of(Quantity.LOWER_BOUND, LATENCY, UTILISATION),
        sweep.cells().stream().flatMap(cell -> cell.measures().stream()));
  }

  /** With no measures asked for, it shows those that the plan names. */
  public Section whole(List<String> asked) {
    List<String> wanted = asked.isEmpty() ? planned() : asked;
    List<Figure> figures = new ArrayList<>();
    quantities(wanted.stream())
        .forEach(each -> figures.addAll(new MeasureFigures(sweep, shape, each).all()));
    boolean aboutLatency =
        asked.isEmpty() && wanted.stream().anyMatch(each -> each.startsWith("request"));
    CurveFigures curves = new CurveFigures(sweep, shape);
    curves.latency(!aboutLatency && !wanted.contains(LATENCY)).ifPresent(figures::add);
    curves.utilisation(!aboutLatency && !wanted.contains(UTILISATION)).ifPresent(figures::add);
    return results(wanted, figures);
  }

  /** The tables of the measures that the plan names. */
  public Section withoutFigures() {
    return results(planned(), List.of());
  }

  /** What a dry run shows: the cells, and no results. */
  public Section outline() {
    Table<?> cells = new SweepTables(sweep, shape, List.of()).planned();
    return new Section(title(), facts(), List.of(), null, null, List.of(), List.of(cells));
  }

  private Section results(List<String> wanted, List<Figure> figures) {
    List<Quantity> tabulated =
        quantities(Stream.concat(wanted.stream(), Stream.of(Quantity.LOWER_BOUND)));
    List<Table<?>> tables = new SweepTables(sweep, shape, tabulated).all();
    return new Section(title(), facts(), cautions(wanted), null, null, figures, tables);
  }

  private String title() {
    String name = sweep.sweep().name();
    return name.isEmpty() || name.equals(sweep.plan()) ? sweep.plan() : sweep.plan() + ": " + name;
  }

  private List<String> planned() {
    return sweep.sweep().measures().isEmpty() ? List.of(Measures.WALL) : sweep.sweep().measures();
  }

  private List<Quantity> quantities(Stream<String> keys) {
    return keys.distinct()
        .map(key -> new Quantity(key, sweep))
        .filter(Quantity::isPresent)
        .toList();
  }

  private Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Cells", sweep.cells().size() + ", each in " + sweep.sweep().invocations() + " fresh JVMs");
    facts.put("In all cells", shape.shared());
    facts.put(
        "Iterations",
        distinct(
            sweep.cells().stream()
                .map(CellSummary::cell)
                .map(cell -> cell.iterations() + " timed, " + cell.warmup() + " of warm-up")));
    facts.put("Machine", sweep.node());
    facts.put("JDK", distinct(environments().map(Environment::jdk)));
    facts.put(
        "Commit", distinct(environments().map(Environment::commit).map(Numbers::shortHashes)));
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  private List<String> cautions(List<String> wanted) {
    List<String> cautions = new ArrayList<>();
    String ofAll = " of " + sweep.cells().size() + " cells ";
    Map<String, List<CellSummary>> marked = SweepShape.group(sweep.cells(), Caveats::of);
    marked.remove("");
    marked.forEach((mark, cells) -> cautions.add(cells.size() + ofAll + "marked " + mark + "."));
    List<Integer> counts =
        sweep.cells().stream()
            .filter(CellSummary::hasFigures)
            .map(cell -> cell.invocations().size())
            .toList();
    long unfinished = counts.stream().filter(n -> n < sweep.sweep().invocations()).count();
    if (unfinished > 0) {
      cautions.add(
          unfinished + ofAll + "with fewer invocations than planned on this kind of node.");
    }
    if (counts.contains(1)) {
      cautions.add(
          "A cell with one invocation has no interval, so it cannot be told from any other.");
    }
    wanted.stream()
        .filter(key -> !List.of(LATENCY, UTILISATION).contains(key))
        .filter(key -> !new Quantity(key, sweep).isPresent())
        .forEach(key -> cautions.add("No cell has " + key + "."));
    return cautions;
  }

  private Stream<Environment> environments() {
    return sweep.cells().stream()
        .flatMap(cell -> cell.invocations().stream())
        .map(StoredInvocation::environment);
  }

  private static String distinct(Stream<String> values) {
    return values.filter(each -> !each.isEmpty()).distinct().collect(Collectors.joining("; "));
  }
}
