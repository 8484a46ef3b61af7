package dev.tricolor.stress.evacuation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.evacuation.Encounters.State;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.search.Crew;
import dev.tricolor.stress.internal.explorer.search.Search;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A clean verdict counts only if the search has been where evacuation is hard. */
class EvacuationCheckTest {
  private static final int EXECUTIONS = 400;
  private static final int MAX_ROUNDS = 20;

  private static final String TWO_WRITERS =
      """
      record A 2
      record X 1 data 4
      record Y 0 data 4
      link A.0 X
      link X.0 Y
      mutator A
      load A.0
      write X 1
      load X.0
      write Y 1
      mutator A
      load A.0
      load X.0
      store A.1 Y
      read X
      cycles concurrent
      afterwards concurrent
      """;

  private static final String SHARED_SURVIVORS =
      """
      record A 2 old gap 16
      record B 2 old gap 48
      record X 1
      record Y 1
      record Z 2
      link A.0 X
      link A.1 B
      link B.0 Y
      link X.0 Z
      link Y.0 Z
      mutator A X Y
      store A.0 Y
      store A.1 null
      cycles young
      afterwards young
      """;

  private static final String OLD_REGIONS =
      """
      record A 2 old data 16
      record B 1 old data 16
      record C 1 old data 16
      record D 1 old data 16
      record E 1 old data 16
      link A.0 B
      link B.0 C
      link C.0 D
      mutator A E
      load A.0
      load B.0
      store E.0 C
      store A.0 null
      drop B
      drop C
      cycles concurrent young young
      afterwards young
      """;

  @ParameterizedTest
  @ValueSource(strings = {"shenandoah", "zgc"})
  void nothingIsLostWhenMutatorsRaceForAnObjectAndCopiesFail(String collector) {
    Setup failing =
        Catalog.shared(Setup.class.getClassLoader())
            .setup(collector)
            .with("copy-failure-percent", "50");
    searchUntil(failing, scenario(TWO_WRITERS), State.MUTATORS_RACE, State.FAILS_MIDWAY);
  }

  @Test
  void nothingIsLostWhenWorkersRaceForAnObject() {
    Setup parallel =
        Catalog.shared(Setup.class.getClassLoader()).setup("g1").with("gc-threads", "2");
    searchUntil(parallel, scenario(SHARED_SURVIVORS), State.WORKERS_RACE);
  }

  @Test
  void nothingIsLostWhenMixedPausesFollowAMarkingThatAMutatorRaced() {
    searchUntil(
        Catalog.shared(Setup.class.getClassLoader()).setup("g1"),
        scenario(OLD_REGIONS),
        State.EVACUATES_OLD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"region-card", "swapped-cards"})
  void generatedProgramsRefineAndRunOutOfRoomAndLoseNothing(String barrier) {
    Setup failing =
        Catalog.shared(Setup.class.getClassLoader())
            .setup("g1", "satb", barrier)
            .with("copy-failure-percent", "60");
    searchUntil(failing, Optional.empty(), State.REFINES, State.FAILS_MIDWAY);
  }

  private static Optional<Scenario> scenario(String text) {
    return Optional.of(ScenarioReader.read("scenario", text));
  }

  /** Each round has a seed of its own, and must find no fault. */
  private static void searchUntil(Setup variant, Optional<Scenario> scenario, State... wanted) {
    List<String> names = Stream.of(wanted).map(State::name).toList();
    Map<String, Integer> counts = new HashMap<>();
    ProbedSetup subject = new ProbedSetup(variant, Bounds.DEFAULT.weakest());
    int round = 0;
    do {
      try (Crew crew =
          new Crew(subject, 1, subject.inside(Encounters.class, Witness.class, counts))) {
        Bounds bounds = Bounds.DEFAULT.limitedTo(EXECUTIONS).seeded(++round);
        assertThat(new Search(crew, bounds, scenario).find()).isEmpty();
      }
    } while (round < MAX_ROUNDS && !counts.keySet().containsAll(names));
    assertThat(counts.keySet()).containsAll(names);
  }
}
