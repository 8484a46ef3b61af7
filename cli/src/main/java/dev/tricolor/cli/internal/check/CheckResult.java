package dev.tricolor.cli.internal.check;

import dev.tricolor.stress.internal.explorer.check.Verdict;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioWriter;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.search.Coverage;
import dev.tricolor.stress.model.MemoryModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The JSON of {@code check}.
 *
 * @param memory the strongest model under which the fault shows
 * @param scenario the lines of the failing scenario
 * @param coverage of the search until it ended; empty for a replay
 */
record CheckResult(
    int format,
    Map<String, Object> config,
    String verdict,
    Optional<String> memory,
    long executions,
    double seconds,
    Optional<String> fault,
    Optional<String> start,
    List<String> steps,
    List<String> scenario,
    Optional<Coverage> coverage,
    List<String> warnings,
    List<Proposals.Row> suggestions) {
  static final int FORMAT = 1;

  static CheckResult of(Verdict verdict, Proposals proposals) {
    Map<String, Object> config = new LinkedHashMap<>();
    config.put("collector", verdict.setup().collector());
    config.put("barriers", verdict.setup().barrierNames());
    config.putAll(describe(verdict.bounds()));
    config.put("settings", verdict.settings());
    Optional<Verdict.Found> found = verdict.found();
    return new CheckResult(
        FORMAT,
        config,
        found.isPresent() ? "fault" : "none-found",
        verdict.model().map(MemoryModel::toLowerCase),
        verdict.executions(),
        verdict.seconds(),
        found.map(each -> each.story().title()),
        found.map(each -> each.story().start()),
        verdict.steps(),
        found
            .map(each -> ScenarioWriter.lines(each.finding().trial().scenario()))
            .orElse(List.of()),
        verdict.coverage(),
        verdict.warnings(),
        proposals.rows());
  }

  static Map<String, Object> describe(Bounds bounds) {
    boolean counted = bounds.executions().isPresent();
    Map<String, Object> config = new LinkedHashMap<>();
    config.put("memory", bounds.models().stream().map(MemoryModel::toLowerCase).toList());
    config.put("budgetMs", counted ? Optional.empty() : bounds.time().toMillis());
    config.put("executions", counted ? bounds.executions().getAsLong() : Optional.empty());
    config.put("seed", bounds.seed());
    config.put("mutators", bounds.mutators());
    config.put("workers", bounds.workers());
    config.put("cycles", bounds.cycles());
    config.put("preemptions", bounds.preemptions());
    config.put("delays", bounds.delays());
    return config;
  }
}
