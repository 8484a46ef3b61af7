package dev.tricolor.suite.internal;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * A user's program. Its one request calls the main method, and waits for the threads that it
 * starts, as the JVM would. What it prints on standard output is only digested.
 */
final class MainCalls implements Application {
  private final Method main;
  private final String[] arguments;
  private final boolean checksOutput;
  private final CRC32 output = new CRC32();

  /** The same in every iteration, since a program may keep it. */
  private final PrintStream digesting =
      new PrintStream(
          new CheckedOutputStream(OutputStream.nullOutputStream(), output),
          false,
          StandardCharsets.UTF_8);

  MainCalls(String className, String[] arguments, boolean checksOutput)
      throws ReflectiveOperationException {
    main =
        Class.forName(className, false, MainCalls.class.getClassLoader())
            .getMethod("main", String[].class);
    main.setAccessible(true);
    this.arguments = arguments.clone();
    this.checksOutput = checksOutput;
  }

  @Override
  public int requests() {
    return 1;
  }

  @Override
  public long serve(int worker, int request) throws Exception {
    PrintStream standard = System.out;
    output.reset();
    System.setOut(digesting);
    try {
      runToEnd();
    } finally {
      System.setOut(standard);
    }
    return checksOutput ? output.getValue() : 0;
  }

  /** On a thread that is no daemon, so that those which the program starts are none either. */
  private void runToEnd() throws Exception {
    ThreadGroup group = new ThreadGroup("program");
    FutureTask<?> call = new FutureTask<>(() -> main.invoke(null, (Object) arguments.clone()));
    Thread first = new Thread(group, call, "main");
    first.setDaemon(false);
    first.start();
    call.get();
    for (Thread next = first; next != null; ) {
      next.join();
      Thread[] alive = new Thread[2 * group.activeCount() + 1];
      next =
          Arrays.stream(alive, 0, group.enumerate(alive))
              .filter(each -> !each.isDaemon())
              .findAny()
              .orElse(null);
    }
  }
}
