package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.stress.internal.jcstress.race.RaceKind;
import dev.tricolor.stress.internal.jcstress.race.Races;
import dev.tricolor.stress.internal.jcstress.race.Rounds;
import dev.tricolor.stress.internal.rig.Subject;
import dev.tricolor.support.internal.process.Errand;
import dev.tricolor.support.internal.process.ShippedBarrier;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * One race on one {@link Subject}, which a forked JVM rebuilds, samples and grades.
 *
 * @param endMillis when to stop sampling, by the wall clock
 */
record Job(
    String race,
    String collector,
    List<ShippedBarrier> barriers,
    Map<String, String> settings,
    long endMillis)
    implements Errand<StressResult.Test> {

  static Job of(RaceKind race, Subject subject, long endMillis) {
    return new Job(
        race.name(),
        subject.design().name(),
        ShippedBarrier.pack(subject.barriers()),
        subject.settings(),
        endMillis);
  }

  @Override
  public StressResult.Test run() throws IOException, ReflectiveOperationException {
    ClassLoader loader = Job.class.getClassLoader();
    Subject subject =
        new Subject(
            new Catalog(loader).collector(collector),
            ShippedBarrier.unpack(barriers, loader),
            settings);
    RaceKind kind = Races.named(race);
    return Grading.grade(kind, Sampler.sample(new Rounds(kind, subject), endMillis));
  }
}
