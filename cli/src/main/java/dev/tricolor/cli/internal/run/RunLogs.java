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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The GC logs of a run: one in each place, however many options name that place. */
final class RunLogs implements AutoCloseable {
  private final PrintWriter out;
  private final PrintWriter err;
  private final List<OutputFile> files = new ArrayList<>();
  private final List<LogArchive> archives = new ArrayList<>();
  private final Set<PrintWriter> streams = new LinkedHashSet<>();
  private final Deque<GcLog> openFiles = new ArrayDeque<>();
  private final Deque<StreamedLog> openStreams = new ArrayDeque<>();

  /** A log that is meant for standard output goes to {@code out}. */
  RunLogs(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  void add(OutputFile file) {
    if (!addStream(file.path())) {
      addFile(file);
    }
  }

  /** If lenient, a file that cannot be written is told, and is no error. */
  void add(LogRequest request, boolean lenient, Consumer<Remark> tell) {
    try {
      if (!addStream(request.path())) {
        OutputFile file = OutputFile.at(request.path());
        if (addFile(file) && request.oldLogs() > 0) {
          archives.add(new LogArchive(file, request.oldLogs()));
        }
      }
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

  /** The archives come first, since they must have moved an old log before a new one is opened. */
  List<RunObserver> open() {
    files.forEach(file -> openFiles.add(new GcLog(file)));
    streams.forEach(stream -> openStreams.add(StreamedLog.to(stream)));
    List<RunObserver> observers = new ArrayList<>(archives);
    observers.addAll(openFiles);
    openStreams.forEach(stream -> observers.add(stream.log()));
    return observers;
  }

  /** Ends the logs on the standard streams, so that the summary can follow them. */
  void closeStreams() {
    while (!openStreams.isEmpty()) {
      openStreams.remove().close();
    }
  }

  /** A log that fails does not keep the others from being finished. */
  @Override
  public void close() {
    try {
      closeStreams();
      while (!openFiles.isEmpty()) {
        openFiles.remove().close();
      }
    } finally {
      if (!openStreams.isEmpty() || !openFiles.isEmpty()) {
        close();
      }
    }
  }

  private boolean addStream(Path path) {
    boolean isOut = path.equals(LogRequest.STANDARD_OUTPUT);
    boolean isStream = isOut || path.equals(LogRequest.STANDARD_ERROR);
    if (isStream) {
      streams.add(isOut ? out : err);
    }
    return isStream;
  }

  private boolean addFile(OutputFile file) {
    boolean isNew =
        files.stream()
            .noneMatch(each -> each.path().equals(file.path()) || each.wouldReplace(file.path()));
    if (isNew) {
      files.add(file);
    }
    return isNew;
  }
}
