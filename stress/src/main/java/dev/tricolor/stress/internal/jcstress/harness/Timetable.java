package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.stress.internal.jcstress.race.Race;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Shares a budget out among forks. It makes passes over all the tests, one for each tier in turn,
 * so that a fault which shows at once is found early wherever its test stands in the list.
 */
final class Timetable {
  /** A pass is worth making only if each fork can have this long. */
  private static final long SHORTEST_FORK_MILLIS = 1_400;

  /** A fault is known only when its fork ends, so a long budget makes more passes. */
  private static final long USUAL_FORK_MILLIS = 8_000;

  private static final long LEAST_SAMPLING_MILLIS = 100;

  /** One fork of one test. */
  record Visit(Race race, Tier tier, int pass) {
    long weight() {
      return (long) race.weight() * tier.weight;
    }
  }

  private final Deque<Visit> visits = new ArrayDeque<>();

  /** What a fork takes besides its sampling, by the forks so far. */
  private long overheadMillis = 700;

  Timetable(List<Race> races, long passes) {
    for (int pass = 0; pass < passes; pass++) {
      for (Race race : races) {
        visits.add(new Visit(race, Tier.values()[pass % Tier.values().length], pass));
      }
    }
  }

  static Timetable within(long millis, List<Race> races) {
    long each = millis / races.size();
    long wanted = Math.max(Tier.values().length, each / USUAL_FORK_MILLIS);
    return new Timetable(races, Math.max(1, Math.min(wanted, each / SHORTEST_FORK_MILLIS)));
  }

  Optional<Visit> next() {
    return Optional.ofNullable(visits.poll());
  }

  /** How long this visit may sample, with so much time left for it and all that follow. */
  long samplingMillis(Visit visit, long millisLeft) {
    long weight = visit.weight() + visits.stream().mapToLong(Visit::weight).sum();
    long spare = millisLeft - overheadMillis * (visits.size() + 1);
    return Math.max(LEAST_SAMPLING_MILLIS, spare * visit.weight() / weight);
  }

  boolean hasRoomForAFork(long millisLeft) {
    return millisLeft >= overheadMillis + LEAST_SAMPLING_MILLIS;
  }

  void noteOverhead(long millis) {
    overheadMillis = (3 * overheadMillis + Math.max(0, millis)) / 4;
  }

  /** Gives a test no more forks. */
  void drop(Race race) {
    visits.removeIf(visit -> visit.race().equals(race));
  }
}
