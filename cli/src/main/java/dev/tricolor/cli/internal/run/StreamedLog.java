package dev.tricolor.cli.internal.run;

import dev.tricolor.bench.internal.run.log.GcLog;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.bench.internal.run.output.Ticker;
import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A GC log on a standard stream, passed on from a scratch file as that grows. Opening /dev/stdout
 * will not do: if the shell has sent it to a file, the log and the summary overwrite each other.
 */
final class StreamedLog implements AutoCloseable {
  private final OutputFile scratch;
  private final Reader written;
  private final PrintWriter stream;
  private final GcLog log;
  private final Ticker ticker;
  private @Nullable IOException failure;

  private StreamedLog(Path scratch, PrintWriter stream) throws IOException {
    this.scratch = OutputFile.whole(scratch);
    this.written = Files.newBufferedReader(scratch);
    this.stream = stream;
    this.log = new GcLog(this.scratch);
    this.ticker = new Ticker("tricolor-log-stream", this::passOn);
  }

  static StreamedLog to(PrintWriter stream) {
    try {
      Path scratch = Files.createTempFile("tricolor-", ".log");
      scratch.toFile().deleteOnExit();
      return new StreamedLog(scratch, stream);
    } catch (IOException e) {
      throw new BadInputException("cannot make a scratch file for the log: " + e.getMessage(), e);
    }
  }

  GcLog log() {
    return log;
  }

  private void passOn() {
    try {
      written.transferTo(stream);
      stream.flush();
    } catch (IOException e) {
      failure = e;
    }
  }

  @Override
  public void close() {
    ticker.close();
    try (written) {
      log.close();
      passOn();
    } catch (IOException e) {
      failure = e;
    }
    if (failure != null) {
      throw scratch.cannotWrite(failure);
    }
  }
}
