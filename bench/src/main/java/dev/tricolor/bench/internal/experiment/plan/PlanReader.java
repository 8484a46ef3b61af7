package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.Manifest;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.support.internal.text.Suggestions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a plan, and refuses with file and line whatever could not run. */
public final class PlanReader {
  private static final int FORMAT = 1;
  private static final List<String> SWEEP_KEYS =
      keys(
          Axes.KEYS,
          "name",
          "workloads",
          "collectors",
          "hotspot",
          "plugins",
          "baseline",
          "measures",
          "invocations",
          "minimum-heap",
          "timeout",
          "other-cores",
          "reruns");
  private static final List<String> DEFAULTS_KEYS = keys(SWEEP_KEYS, "format");
  private static final List<String> PLAN_KEYS = keys(DEFAULTS_KEYS, "defaults", "sweep");
  private static final Pattern COLLECTORS_OWN =
      Pattern.compile("figure\\.[^/]+|(pause|phase)\\.[^/]+\\.(ms|meanMs)");

  private final Path file;
  private final Path directory;
  private final Installation installation;
  private final Axes axes;
  private final Map<Sources, CellCheck> checks = new HashMap<>();

  private record Unchecked(String name, NestedTables scope, CrossProduct product) {}

  private PlanReader(Path file, Installation installation) {
    this.file = file;
    this.installation = installation;
    directory = file.toAbsolutePath().resolveSibling("");
    axes = new Axes(directory);
  }

  public static Plan read(Path file, Installation installation) {
    return new PlanReader(file, installation).read();
  }

  private Plan read() {
    Value root = Value.read(file);
    Map<String, Value> top = versioned(root, PLAN_KEYS, "in a plan");
    NestedTables outer = new NestedTables(List.of(top, defaults(top.get("defaults"))));
    String name = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.toml$", "");
    Value several = top.get("sweep");
    Map<String, Unchecked> sweeps = new LinkedHashMap<>();
    double cells = 0;
    for (Value sweep : several == null ? List.of(root) : several.choices()) {
      Map<String, Value> own = several == null ? top : sweep.table(SWEEP_KEYS, "in a sweep");
      NestedTables scope = outer.inner(own);
      String title =
          Optional.ofNullable(own.get("name"))
              .map(Value::text)
              .filter(text -> !text.isEmpty())
              .orElse(several == null ? name : name + " " + (sweeps.size() + 1));
      CrossProduct product = new CrossProduct(sweep, scope, axes);
      cells += product.count(Plan.MAX_CELLS);
      if (cells > Plan.MAX_CELLS) {
        throw sweep.error("the plan is over the limit of " + Plan.MAX_CELLS + " cells; split it");
      } else if (sweeps.put(title, new Unchecked(title, scope, product)) != null) {
        throw sweep.error("two sweeps are named '" + title + "'");
      }
    }
    Set<CellSetup> setups = new LinkedHashSet<>();
    for (Unchecked sweep : sweeps.values()) {
      CellCheck check = check(sources(sweep.scope));
      sweep.product.points().forEach(point -> setups.add(check.cell(point).setup()));
    }
    installation.expect(setups);
    return new Plan(name, sweeps.values().stream().map(this::checked).toList());
  }

  private Map<String, Value> defaults(@Nullable Value name) {
    return name == null
        ? Map.of()
        : versioned(Value.read(existing(name)), DEFAULTS_KEYS, "in a file of defaults");
  }

  private Path existing(Value name) {
    Path path = file.resolveSibling(name.text());
    if (name.text().isEmpty() || !Files.exists(path)) {
      throw name.error(path + ": no such file");
    }
    return path;
  }

  private static Map<String, Value> versioned(Value root, List<String> keys, String where) {
    Value format = root.table().get("format");
    if (format != null && !format.text().equals(Integer.toString(FORMAT))) {
      throw format.error("this version reads plans of format " + FORMAT + ", not " + format.text());
    }
    return root.table(keys, where);
  }

  private Sources sources(NestedTables scope) {
    List<Value> plugins = scope.list("plugins");
    plugins.forEach(this::existing);
    return new Sources(directory.toString(), plugins.stream().map(Value::text).toList());
  }

  private CellCheck check(Sources sources) {
    return checks.computeIfAbsent(sources, unused -> new CellCheck(installation, sources));
  }

  private Plan.Sweep checked(Unchecked sweep) {
    NestedTables scope = sweep.scope;
    Sources sources = sources(scope);
    Map<Cell, List<AxisValue>> cells = new LinkedHashMap<>();
    sweep.product.points().forEach(point -> cells.put(check(sources).checked(point), point));
    return new Plan.Sweep(
        sweep.name,
        scope.whole("invocations", 1, Manifest.MAX_INVOCATIONS, 5),
        Limits.of(scope),
        sources,
        scope
            .get("minimum-heap", each -> each.oneOf(List.of("twin", "serial")), "twin")
            .equals("twin"),
        scope.get("measures", PlanReader::measures, List.of(Measures.WALL, Measures.PAUSE_P99)),
        List.copyOf(cells.keySet()),
        scope.get("baseline", value -> Baselines.of(cells, value, axes), Map.of()));
  }

  /** Each is a name, or the quotient of two. */
  private static List<String> measures(Value list) {
    List<String> measures = new ArrayList<>();
    for (Value value : list.choices()) {
      Stream<String> names = Stream.of(value.text().split("/", 2)).map(String::strip);
      measures.add(names.map(name -> known(name, value)).collect(Collectors.joining("/")));
    }
    return measures;
  }

  private static String known(String measure, Value origin) {
    if (COLLECTORS_OWN.matcher(measure).matches()) {
      return measure;
    }
    String refusal =
        "unknown measure '" + measure + "'; " + Suggestions.hint(measure, Measures.COMMON);
    return Measures.COMMON.stream()
        .filter(measure::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(() -> origin.error(refusal));
  }

  private static List<String> keys(List<String> some, String... more) {
    return Stream.concat(Arrays.stream(more), some.stream()).toList();
  }
}
