package dev.tricolor.stress.internal.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.stress.internal.check.Verdict;
import dev.tricolor.stress.internal.search.Bounds;
import dev.tricolor.stress.internal.subject.Target;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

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

  private static Hunt dijkstra(Map<String, String> settings) {
    return new Hunt(
        new Target(
            SoundMutants.LOADER,
            "concurrent",
            List.of(SoundMutants.CATALOG.barrier("dijkstra")),
            settings),
        Optional.empty());
  }
}
