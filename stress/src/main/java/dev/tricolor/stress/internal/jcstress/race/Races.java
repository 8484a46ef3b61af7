package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.fixture.Fixture;
import dev.tricolor.support.internal.text.Suggestions;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Every stress test, with those first that are the most particular about their collector. */
public final class Races {
  public static final List<Race> ALL =
      List.of(
          small(PrecleanRace.class, PrecleanRace.FIXTURE, 4),
          small(RefinementRace.class, RefinementRace.FIXTURE, 3),
          small(RelocationRace.class, RelocationRace.FIXTURE, 2),
          small(RelocationFailureRace.class, RelocationFailureRace.FIXTURE, 2),
          small(InsertionRace.class, InsertionRace.FIXTURE, 3),
          small(DeletionRace.class, DeletionRace.FIXTURE, 2),
          small(OneSlotRace.class, OneSlotRace.FIXTURE, 3),
          small(NeighboursRace.class, NeighboursRace.FIXTURE, 2),
          small(OverwriteRace.class, OverwriteRace.FIXTURE, 1),
          small(WeakLoadRace.class, WeakLoadRace.FIXTURE, 1),
          small(ArrayCopyRace.class, ArrayCopyRace.FIXTURE, 1),
          small(AllocationRace.class, AllocationRace.FIXTURE, 1),
          small(CloneRace.class, CloneRace.FIXTURE, 1),
          small(MarkingEndRace.class, MarkingEndRace.FIXTURE, 1),
          whole(RootScanRace.class, RootScanRace.FIXTURE, 2),
          whole(YoungPauseRace.class, YoungPauseRace.FIXTURE, 2),
          whole(ForwardingRace.class, ForwardingRace.FIXTURE, 4),
          whole(EvacuationRace.class, EvacuationRace.FIXTURE, 3),
          small(LockingRace.class, LockingRace.FIXTURE, 1),
          small(HashingRace.class, HashingRace.FIXTURE, 1),
          small(SweepRace.class, SweepRace.FIXTURE, 1),
          whole(SafeRegionRace.class, SafeRegionRace.FIXTURE, 2),
          small(PublicationRace.class, PublicationRace.FIXTURE, 1),
          small(MarkBitsRace.class, MarkBitsRace.FIXTURE, 1),
          small(DequeRace.class, DequeRace.FIXTURE, 1),
          small(DirtyCardRace.class, DirtyCardRace.STORES.fixture, 1),
          small(SharedCardRace.class, SharedCardRace.FIXTURE, 1),
          small(ScannedSlotRace.class, ScannedSlotRace.FIXTURE, 1),
          small(CrowdRace.class, CrowdRace.FIXTURE, 1),
          small(FourDirtyCardsRace.class, FourDirtyCardsRace.STORES.fixture, 1),
          small(EightDirtyCardsRace.class, EightDirtyCardsRace.STORES.fixture, 1));

  private Races() {}

  public static Race named(String name) {
    return ALL.stream()
        .filter(race -> race.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () -> Suggestions.unknown("stress test", name, ALL.stream().map(Race::name).toList()));
  }

  /** Those that jcstress's {@code -t} would find by class name, and those that match by name. */
  public static List<Race> matching(String regex) {
    try {
      Predicate<String> found = Pattern.compile(regex).asPredicate();
      List<Race> races =
          ALL.stream()
              .filter(race -> found.test(race.test().getName()) || race.name().matches(regex))
              .toList();
      return races.isEmpty() ? List.of(named(regex)) : races;
    } catch (PatternSyntaxException e) {
      throw new BadInputException(
          "-t takes a regular expression, not '" + regex + "': " + e.getDescription(), e);
    }
  }

  /** The test of {@link RepeatedStores} that has this many actors, if there is one. */
  public static Optional<Race> ofDirtyCards(int actors) {
    return Stream.of("dirty-card", "four-dirty-cards", "eight-dirty-cards")
        .map(Races::named)
        .filter(race -> race.fixture().actors() == actors)
        .findFirst();
  }

  private static Race small(Class<?> test, Fixture fixture, int weight) {
    return new Race(test, fixture, weight, false);
  }

  private static Race whole(Class<?> test, Fixture fixture, int weight) {
    return new Race(test, fixture, weight, true);
  }
}
