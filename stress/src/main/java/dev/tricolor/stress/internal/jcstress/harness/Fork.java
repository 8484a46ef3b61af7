package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.stress.internal.jcstress.race.RaceKind;
import dev.tricolor.support.internal.process.ErrandJvm;
import dev.tricolor.support.internal.process.Reply;
import java.nio.file.Path;
import java.util.List;

/** Runs a job in a JVM of its own, so that a crash harms nothing. */
record Fork(List<Path> classPath) {
  private static final List<String> OPTIONS =
      List.of(
          "-Xmx256m",
          "-XX:+UseSerialGC",
          "-XX:-RestrictContended",
          "-XX:-OmitStackTraceInFastThrow");

  /** The JVM is killed if it has not ended after {@code limitMillis}. */
  StressResult.Test run(RaceKind race, Job job, long limitMillis) {
    Reply<StressResult.Test> reply = new ErrandJvm(OPTIONS, classPath).run(job, limitMillis);
    if (reply instanceof Reply.Done<StressResult.Test> done) {
      return done.result();
    } else if (reply instanceof Reply.Missing<StressResult.Test> missing) {
      return StressResult.Test.without(race, Status.UNFINISHED, missing.reason());
    } else if (reply instanceof Reply.Threw<StressResult.Test> threw) {
      // What a barrier throws is the outcome of a round, so this is the harness's own trouble.
      return StressResult.Test.without(
          race, Status.UNFINISHED, "the JVM could not set the test up: " + threw.thrown());
    }
    return StressResult.Test.without(
        race,
        Status.FAULT,
        "the JVM crashed, most likely on a wild access; --set verify=on says where");
  }
}
