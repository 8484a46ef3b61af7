package dev.tricolor.cli.internal.failure;

import dev.tricolor.support.internal.plugin.Culprit;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;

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
    List<List<StackTraceElement>> stacks =
        Thread.getAllStackTraces().values().stream().map(Arrays::asList).toList();
    // The JDK's handler of signals. The caller of exit may be a virtual thread, which is not
    // listed.
    if (stacks.stream().anyMatch(stack -> runs(stack, "java.lang.Terminator"))) {
      return;
    }
    String who =
        stacks.stream()
            .filter(stack -> runs(stack, "java.lang.Shutdown"))
            .flatMap(stack -> Culprit.nearest(stack, List.of()).stream())
            .findFirst()
            .map(Culprit::toString)
            .orElse("a plug-in");
    err.println("tricolor: " + who + " called System.exit before the command had a result");
    err.flush();
    Runtime.getRuntime().halt(Failure.FAULT);
  }

  private static boolean runs(List<StackTraceElement> stack, String className) {
    return stack.stream().anyMatch(frame -> frame.getClassName().startsWith(className));
  }
}
