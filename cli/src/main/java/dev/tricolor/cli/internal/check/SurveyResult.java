package dev.tricolor.cli.internal.check;

import dev.tricolor.stress.internal.explorer.mutation.Fate;
import dev.tricolor.stress.internal.explorer.mutation.Mutant;
import dev.tricolor.stress.internal.explorer.mutation.Survey;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.model.MemoryModel;
import dev.tricolor.support.internal.text.Prose;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The JSON of {@code check --mutate}.
 *
 * @param verdict of the unchanged barriers, as are the model, the executions and the steps
 */
record SurveyResult(
    int format,
    Map<String, Object> config,
    String verdict,
    Optional<String> memory,
    long executions,
    List<String> steps,
    List<Row> mutants,
    List<String> warnings) {

  /** One mutant and its fate. */
  record Row(
      String file,
      int line,
      String method,
      String change,
      String result,
      Optional<String> memory,
      String detail,
      long executions) {}

  static SurveyResult of(Survey survey, Bounds bounds) {
    CheckResult original = CheckResult.of(survey.original(), Proposals.NONE);
    Map<String, Object> config = new LinkedHashMap<>(original.config());
    config.putAll(CheckResult.describe(bounds));
    return new SurveyResult(
        CheckResult.FORMAT,
        config,
        original.verdict(),
        original.memory(),
        original.executions(),
        original.steps(),
        survey.fates().stream().map(SurveyResult::row).toList(),
        original.warnings());
  }

  private static Row row(Fate fate) {
    Mutant mutant = fate.mutant();
    return new Row(
        mutant.file(),
        mutant.line(),
        mutant.method(),
        mutant.change(),
        Prose.spelling(fate.status()),
        fate.model().map(MemoryModel::toLowerCase),
        fate.detail(),
        fate.executions());
  }
}
