package dev.tricolor.cli.internal.failure;

import dev.tricolor.runtime.internal.hang.HangWatch;
import dev.tricolor.support.internal.plugin.Culprit;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;

/**
 * Says so when a command's own thread stays in a plug-in: in a constructor, say, or in a hook that
 * {@code sharing} calls. No heap's watch sees those.
 */
public final class PluginWatch extends TimerTask {
  private static final long PERIOD_MS = 1000;
  private static final int FIRST_NOTICE = 5;

  private final Thread watched;
  private final PrintWriter err;
  private long seconds;

  PluginWatch(Thread watched, PrintWriter err) {
    this.watched = watched;
    this.err = err;
  }

  public static void startOnThisThread(PrintWriter err) {
    new Timer("tricolor plug-in watch", true)
        .schedule(new PluginWatch(Thread.currentThread(), err), PERIOD_MS, PERIOD_MS);
  }

  @Override
  public void run() {
    // It waits for a supervised thread while that one measures, which asking would disturb.
    Optional<Culprit> plugin =
        !(LockSupport.getBlocker(watched) instanceof Future<?>)
            ? Culprit.nearest(List.of(watched.getStackTrace()), List.of())
                .filter(culprit -> culprit.kind() == Culprit.Kind.PLUG_IN)
            : Optional.empty();
    if (plugin.isEmpty()) {
      seconds = 0;
    } else if (HangWatch.isDue(++seconds, FIRST_NOTICE)) {
      err.println("tricolor: still in " + plugin.get() + " after " + seconds + " s");
    }
  }
}
