package dev.tricolor.bench.internal.cost;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.process.Errand;
import dev.tricolor.support.internal.process.ErrandJvm;
import dev.tricolor.support.internal.process.Reply;
import dev.tricolor.support.internal.process.ShippedSetup;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * Runs a subject's barriers in JVMs of their own, since they may hang, exit or crash.
 *
 * @param pluginPath the jars that the subjects come from
 * @param timeout what a JVM gets beyond the time that it is told to spend
 */
public record CostJvms(List<Path> pluginPath, Duration timeout) {
  /** Nothing is timed in a rehearsal, so it need not wait for good code. */
  private static final List<String> UNTIMED =
      List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");

  Rehearsal.Findings rehearse(Contender subject, List<StoreScenario> scenarios) {
    Rehearsal rehearsal = new Rehearsal(new ShippedSetup(subject.setup(), pluginPath), scenarios);
    return run(rehearsal, UNTIMED, 0, "rehearse " + subject.title());
  }

  Timing measure(Contender subject, StoreScenario scenario, int threads, int millis) {
    JmhRun run =
        new JmhRun(new ShippedSetup(subject.setup(), pluginPath), scenario, threads, millis);
    String what = "time " + subject.title() + " in scenario " + scenario;
    return run(run, JmhRun.jvmOptions(), 2L * millis, what);
  }

  private <R> R run(Errand<R> errand, List<String> options, long plannedMillis, String what) {
    ErrandJvm jvm = new ErrandJvm(options, new Plugins(List.of()).classPath());
    Reply<R> reply = jvm.run(errand, plannedMillis + timeout.toMillis());
    if (reply instanceof Reply.Done<R> done) {
      return done.result();
    } else if (reply instanceof Reply.Missing<R> missing) {
      throw new BadInputException("cannot " + what + ": " + missing.reason());
    } else if (reply instanceof Reply.Threw<R> threw) {
      // Thrown again as it is, it gets the report and the status that it would under 'run'.
      if (threw.thrown() instanceof RuntimeException exception) {
        throw exception;
      } else if (threw.thrown() instanceof Error error) {
        throw error;
      }
      throw new BadInputException("cannot " + what + ": " + threw.thrown(), threw.thrown());
    }
    throw new HeapFault("the JVM that was to " + what + " crashed, most likely on a wild access");
  }
}
