package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.stress.internal.jcstress.race.Race;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Says which fork comes next. It makes passes over the tests, one for each tier in turn, so that a
 * fault which shows at once is found early wherever its test stands in the list. The budget decides
 * only how far down this list a run gets, unless it is too short for even the first pass.
 */
final class Timetable {
  /** A fault is known only when its fork ends, so forks grow only so far. */
  private static final int MAX_DOUBLINGS = 2;

  private static final long LEAST_SAMPLING_MILLIS = 100;
  private static final List<Tier> TIERS = List.of(Tier.values());

  /** One fork of one test. */
  record Visit(Race race, Tier tier, int pass) {
    long millis() {
      return tier.millisFor(race.weight()) << Math.min(MAX_DOUBLINGS, pass / TIERS.size());
    }
  }

  private final List<Race> races;
  private final long passes;
  private final Deque<Visit> visits = new ArrayDeque<>();
  private final Set<Race> repeated = new HashSet<>();
  private int pass = -1;

  /** What a fork takes besides its sampling, by the forks so far. */
  private long overheadMillis = 700;

  Timetable(List<Race> races, long passes) {
    this.races = new ArrayList<>(races);
    this.passes = passes;
  }

  Optional<Visit> next() {
    if (visits.isEmpty() && ++pass < passes) {
      // The budget may end within a later pass, so that starts with the weightiest tests.
      races.stream()
          .sorted(Comparator.comparingInt(race -> pass == 0 ? 0 : -race.weight()))
          .forEach(race -> visits.add(new Visit(race, TIERS.get(pass % TIERS.size()), pass)));
    }
    return Optional.ofNullable(visits.poll());
  }

  /**
   * How long this visit may sample. The first pass shrinks to fit, so that every test has a fork.
   */
  long samplingMillis(Visit visit, long millisLeft) {
    List<Visit> rest = pass == 0 ? List.copyOf(visits) : List.of();
    long wanted = visit.millis() + rest.stream().mapToLong(Visit::millis).sum();
    long spare = millisLeft - overheadMillis * (rest.size() + 1);
    return Math.max(LEAST_SAMPLING_MILLIS, visit.millis() * Math.min(spare, wanted) / wanted);
  }

  boolean hasRoomForAFork(long millisLeft) {
    return millisLeft >= overheadMillis + LEAST_SAMPLING_MILLIS;
  }

  void noteOverhead(long millis) {
    overheadMillis = (3 * overheadMillis + Math.max(0, millis)) / 4;
  }

  /** Gives a test that has too few samples one more fork at the end of the first pass. */
  void repeat(Visit visit) {
    if (pass == 0 && repeated.add(visit.race())) {
      visits.add(visit);
    }
  }

  /** Gives a test no more forks. */
  void drop(Race race) {
    races.remove(race);
  }
}
