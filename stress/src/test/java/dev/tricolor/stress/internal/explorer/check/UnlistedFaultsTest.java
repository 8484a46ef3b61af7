package dev.tricolor.stress.internal.explorer.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.Check;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.search.Crew;
import dev.tricolor.stress.internal.explorer.search.Finding;
import dev.tricolor.stress.internal.explorer.search.Search;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of these needs the generator to do something that no entry of the zoo does. */
class UnlistedFaultsTest {
  /** About what the default 20 s come to. */
  private static final Bounds BOUNDS = Bounds.DEFAULT.limitedTo(50_000);

  @ParameterizedTest
  @CsvSource({
    "serial, BadCards$UnalignedStride",
    "serial, BadCards$ShortLength",
    "serial, BadCards$RacyBits",
    "serial, BadCards$LastSlot",
    "serial, BadCards$DropsOnOverflow",
    "cms, BadCards$CardsBeforeCopy",
    "cms, BadCards$OnlyIfClean",
    "cms, BadCards$SkipsSameCard",
    "concurrent, BadMarking$MissesLastElement",
    "concurrent, BadMarking$SkipsMarkedValues",
    "concurrent, BadMarking$OncePerSlot",
    "concurrent, BadMarking$SharedEntry",
    "concurrent, BadMarking$EightEntries",
    "concurrent, BadMarking$LateAtomic"
  })
  void generatedProgramsLoseAnObject(String collector, String name) throws ClassNotFoundException {
    Class<? extends Barrier> type =
        Class.forName(getClass().getPackageName() + "." + name).asSubclass(Barrier.class);
    Setup setup =
        new Catalog(type.getClassLoader())
            .setup(collector, List.of(NamedBarrier.of(type)), Map.of());

    try (Crew crew = new Crew(new ProbedSetup(setup, BOUNDS.weakest()))) {
      assertThat(
              new Search(crew, BOUNDS, Optional.empty())
                  .find()
                  .map(Finding::fault)
                  .map(Fault::kind))
          .contains(Fault.Kind.LOST_OBJECT);
    }
  }

  /** The stores that build its starting heap are to young objects, so they leave no such entry. */
  @Test
  void anEntryThatOutlivesAMarkingIsFoundOnAGenerationalCollectorToo() {
    Check check = Check.of("gencon").barrier("card").barrier(BadMarking.OncePerSlot.class);
    assertThat(check.seed(2).run().foundFault()).isTrue();
  }
}
