package dev.tricolor.internal.process;

import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Runs a process to its end. Its output comes through pipes, so a full disk cannot cut it short.
 */
public final class Child {
  private static final int MAX_OUTPUT_BYTES = 64 << 20;

  private Child() {}

  /** The status is 128 plus the signal's number for a process that a signal ended. */
  public record Exit(int status, boolean timedOut, String out, String err) {}

  public static Exit run(List<String> command, int timeoutSeconds) {
    return run(process(command), TimeUnit.SECONDS.toMillis(timeoutSeconds));
  }

  /** A process yet to be started, for a caller that sets its directory or environment. */
  public static ProcessBuilder process(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    // These would add flags that no result shows.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    return builder;
  }

  public static Exit run(ProcessBuilder builder, long timeoutMillis) {
    try {
      Process process = builder.start();
      try {
        process.getOutputStream().close();
        CompletableFuture<String> out = drain(process.getInputStream());
        CompletableFuture<String> err = drain(process.getErrorStream());
        return process.waitFor(timeoutMillis, TimeUnit.MILLISECONDS)
            ? new Exit(process.exitValue(), false, out.join(), err.join())
            : new Exit(-1, true, "", "");
      } finally {
        process.destroyForcibly().waitFor();
      }
    } catch (IOException e) {
      throw new BadInputException(
          "cannot run "
              + builder.command().get(0)
              + ": "
              + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
          e);
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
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

  private static CompletableFuture<String> drain(InputStream stream) {
    return CompletableFuture.supplyAsync(
        () -> {
          try (stream) {
            byte[] kept = stream.readNBytes(MAX_OUTPUT_BYTES);
            stream.transferTo(OutputStream.nullOutputStream());
            return new String(kept, StandardCharsets.UTF_8);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        task -> new Thread(task, "tricolor-output").start());
  }
}
