package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.stress.fixture.Fixture;
import java.util.Locale;
import org.openjdk.jcstress.infra.runners.TestList;

/**
 * One of the {@link Races}.
 *
 * @param test its jcstress class
 * @param weight how long its forks are, from 1
 * @param isWhole whether a sample is a whole pause or step, and so takes a round to itself
 */
public record Race(Class<?> test, Fixture fixture, int weight, boolean isWhole) {
  /** Such as "one-slot" for {@link OneSlotRace}. */
  public String name() {
    return test.getSimpleName()
        .replaceFirst("Race$", "")
        .replaceAll("(?<=.)(?=\\p{Lu})", "-")
        .toLowerCase(Locale.ROOT);
  }

  public String summary() {
    return TestList.getInfo(test.getName()).description();
  }

  /** With fewer samples in which the actors overlapped, a clean result is no pass. */
  public long minRaced() {
    return isWhole ? 1_000 : 5_000;
  }
}
