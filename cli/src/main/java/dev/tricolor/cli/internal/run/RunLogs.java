package dev.tricolor.cli.internal.run;

import dev.tricolor.bench.internal.run.RunObserver;
import dev.tricolor.bench.internal.run.log.GcLog;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.cli.internal.flags.LogRequest;
import dev.tricolor.cli.internal.flags.Remark;
import dev.tricolor.fault.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The GC logs of a run: one in each place, however many options name that place. */
final class RunLogs implements AutoCloseable {
  private final PrintWriter out;
  private final PrintWriter err;
  private final List<OutputFile> files = new ArrayList<>();
  private final Deque<GcLog> inFiles = new ArrayDeque<>();
  private final Map<PrintWriter, GcLog> onStreams = new LinkedHashMap<>();

  /** A log that is meant for standard output goes to {@code out}. */
  RunLogs(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  void add(Path path, int oldLogs) {
    if (path.equals(LogRequest.STANDARD_OUTPUT) || path.equals(LogRequest.STANDARD_ERROR)) {
      onStreams.computeIfAbsent(
          path.equals(LogRequest.STANDARD_OUTPUT) ? out : err,
          stream -> GcLog.toStream(path, stream));
      return;
    }
    OutputFile file = OutputFile.at(path);
    if (files.stream().noneMatch(each -> each.path().equals(path) || each.wouldReplace(path))) {
      files.add(file);
      inFiles.add(GcLog.toFile(file, oldLogs));
    }
  }

  /** If lenient, a file that cannot be written is told, and is no error. */
  void add(LogRequest request, boolean lenient, Consumer<Remark> tell) {
    try {
      add(request.path(), request.oldLogs());
    } catch (BadInputException refusal) {
      if (!lenient) {
        throw new BadInputException(request.word() + ": " + refusal.getMessage(), refusal);
      }
      tell.accept(Remark.ignoring(request.word(), String.valueOf(refusal.getMessage())));
    }
  }

  Stream<OutputFile> files() {
    return files.stream();
  }

  List<RunObserver> observers() {
    return Stream.<RunObserver>concat(inFiles.stream(), onStreams.values().stream()).toList();
  }

  /** Ends the logs on the standard streams, so that the summary can follow them. */
  void closeStreams() {
    onStreams.values().forEach(GcLog::close);
    onStreams.clear();
  }

  /** A log that fails does not keep the others from being finished. */
  @Override
  public void close() {
    closeStreams();
    try {
      while (!inFiles.isEmpty()) {
        inFiles.remove().close();
      }
    } finally {
      if (!inFiles.isEmpty()) {
        close();
      }
    }
  }
}
