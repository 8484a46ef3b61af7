package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.stress.internal.jcstress.race.RaceKind;
import dev.tricolor.stress.internal.jcstress.race.Races;
import dev.tricolor.stress.internal.jcstress.race.Rounds;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.process.Errand;
import dev.tricolor.support.internal.process.ErrandJvm;
import dev.tricolor.support.internal.process.Reply;
import dev.tricolor.support.internal.process.ShippedSetup;
import java.io.IOException;
import java.util.List;

/**
 * One race on one setup, which a forked JVM rebuilds, samples and grades.
 *
 * @param endMillis when to stop sampling, by the wall clock
 */
record RaceErrand(String race, ShippedSetup setup, long endMillis)
    implements Errand<StressResult.Test> {
  private static final List<String> OPTIONS =
      List.of(
          "-Xmx256m",
          "-XX:+UseSerialGC",
          "-XX:-RestrictContended",
          "-XX:-OmitStackTraceInFastThrow");

  /** Runs in a JVM of its own, so that a crash harms nothing. That is killed after the limit. */
  StressResult.Test fork(long limitMillis) {
    RaceKind kind = Races.named(race);
    Reply<StressResult.Test> reply =
        new ErrandJvm(OPTIONS, new Plugins(List.of()).classPath()).run(this, limitMillis);
    if (reply instanceof Reply.Done<StressResult.Test> done) {
      return done.result();
    } else if (reply instanceof Reply.Missing<StressResult.Test> missing) {
      return StressResult.Test.without(kind, Status.UNFINISHED, missing.reason());
    } else if (reply instanceof Reply.Threw<StressResult.Test> threw) {
      // What a barrier throws is the outcome of a round, so this is the harness's own trouble.
      return StressResult.Test.without(
          kind, Status.UNFINISHED, "the JVM could not set the test up: " + threw.thrown());
    }
    return StressResult.Test.without(
        kind,
        Status.FAULT,
        "the JVM crashed, most likely on a wild access; --set verify=on says where");
  }

  @Override
  public StressResult.Test run() throws IOException, ReflectiveOperationException {
    RaceKind kind = Races.named(race);
    return Grading.grade(kind, Sampler.sample(new Rounds(kind, setup.unpack()), endMillis));
  }
}
