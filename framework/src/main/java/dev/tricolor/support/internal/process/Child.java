package dev.tricolor.support.internal.process;

import dev.tricolor.fault.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Runs a process to its end. Its output comes through pipes, so a full disk cannot cut it short.
 */
public final class Child {
  private static final int MAX_OUTPUT_BYTES = 64 << 20;
  private static final long PIPE_MILLIS = 5000;

  private Child() {}

  /** The status is 128 plus the signal's number for a process that a signal ended. */
  public record Exit(int status, boolean timedOut, String out, String err) {}

  public static Exit run(List<String> command, int timeoutSeconds) {
    return run(process(command), TimeUnit.SECONDS.toMillis(timeoutSeconds));
  }

  /** A process yet to be started, for a caller that sets its directory or environment. */
  public static ProcessBuilder process(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    // These would add flags that no result shows, or lines to a JVM's output.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "_JAVA_LAUNCHER_DEBUG")
        .forEach(builder.environment()::remove);
    return builder;
  }

  public static Exit run(ProcessBuilder builder, long timeoutMillis) {
    return run(builder, new byte[0], timeoutMillis, line -> {});
  }

  /** The listener gets each line of standard output as it comes. */
  static Exit run(
      ProcessBuilder builder, byte[] input, long timeoutMillis, Consumer<String> listener) {
    try {
      Process process = builder.start();
      Output out = new Output(process.getInputStream(), listener);
      Output err = new Output(process.getErrorStream(), line -> {});
      boolean ended;
      try {
        inBackground(() -> feed(process.getOutputStream(), input));
        ended = process.waitFor(timeoutMillis, TimeUnit.MILLISECONDS);
      } finally {
        kill(process);
      }
      return new Exit(ended ? process.exitValue() : -1, !ended, out.text(), err.text());
    } catch (IOException e) {
      throw cannotRun(builder, e);
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  /** A signal that ends this JVM goes on to the child, whose status is then this one's too. */
  static int takeOver(ProcessBuilder builder) {
    try {
      Process child = builder.inheritIO().start();
      Runnable passOn =
          () -> {
            child.destroy();
            Runtime.getRuntime().halt(child.onExit().join().exitValue());
          };
      Runtime.getRuntime().addShutdownHook(new Thread(passOn));
      return child.onExit().join().exitValue();
    } catch (IOException e) {
      throw cannotRun(builder, e);
    }
  }

  private static BadInputException cannotRun(ProcessBuilder builder, IOException e) {
    String why = Objects.requireNonNullElse(e.getCause(), e).getMessage();
    return new BadInputException("cannot run " + builder.command().get(0) + ": " + why, e);
  }

  public static void sleep(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  private static IllegalStateException interrupted(InterruptedException e) {
    Thread.currentThread().interrupt();
    return new IllegalStateException("interrupted", e);
  }

  /** With its descendants, since the program may be a script that starts the real one. */
  private static void kill(Process process) throws InterruptedException {
    if (process.isAlive()) {
      ProcessHandle[] descendants = process.descendants().toArray(ProcessHandle[]::new);
      // Unlike the process, its handle leaves the pipes open for what is still to be read.
      process.toHandle().destroyForcibly();
      Arrays.stream(descendants).forEach(ProcessHandle::destroyForcibly);
      process.waitFor();
    }
  }

  private static void feed(OutputStream stream, byte[] input) {
    try (stream) {
      stream.write(input);
    } catch (IOException endedWithoutReading) {
      // Its status and its output say why.
    }
  }

  private static Thread inBackground(Runnable task) {
    Thread thread = new Thread(task, "tricolor-pipe");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** One of a process's streams, read as it comes so that the process never waits. */
  private static final class Output {
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private final Thread reader;

    Output(InputStream stream, Consumer<String> listener) {
      reader = inBackground(() -> read(stream, kept, listener));
    }

    /** Something that the process left running may hold the pipe open for ever. */
    String text() throws InterruptedException {
      reader.join(PIPE_MILLIS);
      return kept.toString(StandardCharsets.UTF_8);
    }

    private static void read(
        InputStream stream, ByteArrayOutputStream kept, Consumer<String> listener) {
      byte[] buffer = new byte[8192];
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      try (stream) {
        for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
          int room = Math.min(count, MAX_OUTPUT_BYTES - kept.size());
          kept.write(buffer, 0, room);
          for (int i = 0; i < room; i++) {
            if (buffer[i] == '\n') {
              listener.accept(line.toString(StandardCharsets.UTF_8));
              line.reset();
            } else {
              line.write(buffer[i]);
            }
          }
        }
      } catch (IOException closed) {
        // What was read until then is all there is.
      }
    }
  }
}
