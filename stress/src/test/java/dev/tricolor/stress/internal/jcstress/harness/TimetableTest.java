package dev.tricolor.stress.internal.jcstress.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.stress.internal.jcstress.race.Race;
import dev.tricolor.stress.internal.jcstress.race.Races;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TimetableTest {
  private static final Race LIGHT = Races.named("deque");
  private static final Race HEAVY = Races.named("preclean");

  private final Timetable timetable = new Timetable(List.of(LIGHT, HEAVY), 3);

  @Test
  void everyTestHasAForkBeforeAnyHasASecondAndLaterPassesStartWithTheWeightiest() {
    assertThat(rest())
        .containsExactly(
            "C1 deque",
            "C1 preclean",
            "C2 preclean",
            "C2 deque",
            "interpreter preclean",
            "interpreter deque");
  }

  @Test
  void aTestWithTooFewSamplesIsRepeatedOnceAndADroppedOneNever() {
    Timetable.Visit first = timetable.next().orElseThrow();
    timetable.repeat(first);
    timetable.repeat(first);
    timetable.drop(timetable.next().orElseThrow().race());
    assertThat(rest()).containsExactly("C1 deque", "C2 deque", "interpreter deque");
  }

  @Test
  void theFirstPassShrinksToLeaveTimeForItsLaterForks() {
    Timetable two = new Timetable(List.of(HEAVY, HEAVY), 1);
    Timetable.Visit first = two.next().orElseThrow();
    assertThat(two.samplingMillis(first, 60_000)).isEqualTo(first.millis());
    assertThat(two.samplingMillis(first, 3_000)).isLessThan(3_000 / 2).isLessThan(first.millis());
  }

  private List<String> rest() {
    return Stream.generate(timetable::next)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .map(visit -> visit.tier().title + " " + visit.race().name())
        .toList();
  }
}
