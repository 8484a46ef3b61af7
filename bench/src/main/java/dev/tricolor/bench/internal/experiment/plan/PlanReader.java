package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.support.internal.text.Suggestions;
import java.nio.file.Files;
import java.nio.file.Path;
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

  private record Listed(
      String name, NestedTables scope, Sources sources, List<List<AxisValue>> points) {}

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
    NestedTables outer = defaults(top.get("defaults")).inner(top);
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
    List<Listed> listed = sweeps.values().stream().map(this::listed).toList();
    installation.expect(
        listed.stream()
            .flatMap(sweep -> sweep.points.stream().map(check(sweep.sources)::cell))
            .map(Cell::setup)
            .collect(Collectors.toCollection(LinkedHashSet::new)));
    return new Plan(name, listed.stream().map(this::checked).toList());
  }

  private NestedTables defaults(@Nullable Value name) {
    if (name == null) {
      return NestedTables.EMPTY;
    }
    return NestedTables.EMPTY.inner(
        versioned(Value.read(existing(name)), DEFAULTS_KEYS, "in a file of defaults"));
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

  private Listed listed(Unchecked sweep) {
    NestedTables scope = sweep.scope;
    scope.list("plugins").forEach(this::existing);
    Sources sources =
        new Sources(directory.toString(), scope.list("plugins").stream().map(Value::text).toList());
    return new Listed(sweep.name, scope, sources, sweep.product.points());
  }

  private CellCheck check(Sources sources) {
    return checks.computeIfAbsent(sources, unused -> new CellCheck(installation, sources));
  }

  private Plan.Sweep checked(Listed sweep) {
    NestedTables scope = sweep.scope;
    Set<Cell> cells =
        sweep.points.stream()
            .map(check(sweep.sources)::checked)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    return new Plan.Sweep(
        sweep.name,
        scope.get("invocations").map(value -> (int) value.whole(1, Plan.MAX_INVOCATIONS)).orElse(5),
        Limits.of(scope),
        sweep.sources,
        scope
            .get("minimum-heap")
            .map(value -> value.oneOf(List.of("twin", "serial")))
            .orElse("twin")
            .equals("twin"),
        scope
            .get("measures")
            .map(value -> value.choices().stream().map(PlanReader::measure).toList())
            .orElse(List.of(Measures.WALL, Measures.PAUSE_P99)),
        List.copyOf(cells),
        scope.get("baseline").map(value -> Baselines.of(cells, value, axes)).orElse(Map.of()));
  }

  /** A name, or the quotient of two. */
  private static String measure(Value value) {
    return Arrays.stream(value.text().split("/", 2))
        .map(String::strip)
        .map(
            name ->
                COLLECTORS_OWN.matcher(name).matches()
                    ? name
                    : Measures.COMMON.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(
                            () ->
                                value.error(
                                    "unknown measure '"
                                        + name
                                        + "'; "
                                        + Suggestions.hint(name, Measures.COMMON))))
        .collect(Collectors.joining("/"));
  }

  private static List<String> keys(List<String> some, String... more) {
    return Stream.concat(Arrays.stream(more), some.stream()).toList();
  }
}
