package dev.tricolor.cli.internal.failure;

import dev.tricolor.support.internal.plugin.Culprit;
import dev.tricolor.support.internal.process.Whereabouts;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/**
 * Keeps a plug-in that calls {@code System.exit} from choosing the command's status. With status 0
 * and no output, a check that had hardly begun would read as a pass.
 */
public final class ExitGuard {
  private ExitGuard() {}

  /** Returns the command's status. */
  public static int around(IntSupplier command, PrintWriter err) {
    Thread hook = new Thread(() -> exiting(err), "tricolor exit guard");
    Runtime.getRuntime().addShutdownHook(hook);
    int status = command.getAsInt();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      // The exit that is under way gives the status, and the caller's own will wait for it.
    }
    return status;
  }

  private static void exiting(PrintWriter err) {
    Collection<StackTraceElement[]> stacks = Thread.getAllStackTraces().values();
    // The JDK's handler of signals. The caller of exit may be a virtual thread, which is not
    // listed.
    if (stacks.stream()
        .flatMap(Stream::of)
        .anyMatch(frame -> frame.getClassName().startsWith("java.lang.Terminator"))) {
      return;
    }
    String who = Whereabouts.ofExit(stacks).map(Culprit::toString).orElse("a plug-in");
    err.println("tricolor: " + who + " called System.exit before the command had a result");
    err.flush();
    Runtime.getRuntime().halt(Failure.FAULT);
  }
}
