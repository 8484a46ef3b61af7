package dev.tricolor.stress.internal.explorer.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.stress.internal.explorer.check.Verdict;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveyTest {
  @Test
  void aFaultThatTheFirstCheckMissedIsNotLaidToAMutant() {
    Bounds bounds = Bounds.DEFAULT.under(MemoryModel.SC).limitedTo(300);
    Verdict missed = dijkstra(Map.of()).checkUnchanged(bounds);
    assertThat(missed.found()).isEmpty();

    Survey survey = Survey.of(dijkstra(Map.of("roots", "once")), missed, fate -> {});

    assertThat(survey.original().found()).isPresent();
    assertThat(survey.fates()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"exchange, exchange A.0", "compareAndSet, compare-and-set A.0 null"})
  void anAtomicThatIsSplitLosesAWrite(String method, String operation) {
    String race =
        String.join(
            "\n",
            "record A 1",
            "record B 0",
            "record C 0",
            "mutator A B",
            operation + " B",
            "mutator A C",
            operation + " C");
    Hunt hunt =
        new Hunt(
            SoundMutants.CATALOG.setup("zgc", List.of(), Map.of()),
            Optional.of(ScenarioReader.read("race", race)));
    Mutant split =
        hunt.mutants().stream()
            .filter(mutant -> mutant.method().equals(method))
            .findFirst()
            .orElseThrow();

    Fate fate = hunt.run(split, Bounds.DEFAULT.under(MemoryModel.SC).limitedTo(5000), true);

    assertThat(fate.finding().orElseThrow().fault().detail()).contains("both replaced null in A.0");
    assertThat(hunt.checkUnchanged(Bounds.DEFAULT.limitedTo(fate.executions() + 100)).steps())
        .isEmpty();
  }

  private static Hunt dijkstra(Map<String, String> settings) {
    return new Hunt(
        SoundMutants.CATALOG.setup(
            "concurrent", List.of(SoundMutants.CATALOG.barrier("dijkstra")), settings),
        Optional.empty());
  }
}
