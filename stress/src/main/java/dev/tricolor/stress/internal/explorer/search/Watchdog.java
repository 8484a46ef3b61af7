package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.explorer.schedule.ScheduledMemory;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.support.internal.process.Supervisor;
import dev.tricolor.support.internal.process.Whereabouts;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Runs a search on a thread of its own, and gives up if it hangs. That takes code that waits in a
 * way that the scheduler cannot see, such as a sleep or a read of standard input in a barrier.
 */
public final class Watchdog {
  private static final int PATIENCE_SECONDS = 30;

  private final Crew crew;
  private long progress = -1;
  private long silentMs;

  private Watchdog(Crew crew) {
    this.crew = crew;
  }

  public static <T> T guard(ProbedSetup subject, Function<Crew, T> work) {
    try (Crew crew = new Crew(subject)) {
      Watchdog watchdog = new Watchdog(crew);
      return Supervisor.call("tricolor check", () -> work.apply(crew), thread -> watchdog.look());
    }
  }

  private void look() {
    long started = crew.started();
    silentMs = started == progress ? silentMs + Supervisor.PERIOD_MS : 0;
    progress = started;
    if (silentMs >= PATIENCE_SECONDS * 1000) {
      String stall = "an execution made no progress for " + PATIENCE_SECONDS + " s" + place();
      throw new BadInputException(
          stall
              + "; a barrier or collector that waits outside Memory and Threads cannot be checked");
    }
  }

  /** The other fibers wait in the scheduler, perhaps in the middle of a hook. */
  private static String place() {
    List<StackTraceElement[]> running =
        Thread.getAllStackTraces().values().stream()
            .filter(stack -> Stream.of(stack).noneMatch(Watchdog::isSchedulers))
            .toList();
    return Whereabouts.ofPlugin(running).map(culprit -> ", in " + culprit).orElse("");
  }

  private static boolean isSchedulers(StackTraceElement frame) {
    return frame.getClassName().equals(ScheduledMemory.class.getName());
  }
}
