package dev.tricolor.cli.internal.run;

import dev.tricolor.bench.internal.report.Report;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.bench.internal.run.Runner;
import dev.tricolor.bench.internal.run.output.Json;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.cli.internal.failure.Failure;
import dev.tricolor.cli.internal.flags.HotSpotFlags;
import dev.tricolor.cli.internal.flags.Remark;
import dev.tricolor.cli.internal.options.JsonOption;
import dev.tricolor.cli.internal.options.Outputs;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.plugin.Plugins;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for what a run writes: its logs, its result and its report. */
final class RunOutputs {
  @Option(
      names = "--log",
      paramLabel = "FILE",
      description = "Log the timed iterations in HotSpot's unified format.")
  @Nullable Path log;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Draw the run on one page that works offline.")
  @Nullable Path report;

  @Mixin JsonOption json = new JsonOption();

  /** The result of a run that found a fault. */
  record Faulted(int format, RunResult.Config config, String fault) {}

  /** Refuses an output that cannot be written, or that would replace an input or another output. */
  RunLogs open(CommandLine line, HotSpotFlags flags, Stream<String> inputs, Consumer<Remark> tell) {
    RunLogs logs =
        new RunLogs(json.takesStandardOutput() ? line.getErr() : line.getOut(), line.getErr());
    output("--log", log).ifPresent(file -> logs.add(file.path(), 0));
    flags.logs().forEach(request -> logs.add(request, flags.ignoresUnknown(), tell));
    Outputs.refuseClashes(
        Stream.concat(inputs, flags.files().stream()),
        Stream.concat(
            logs.files(),
            Stream.of(output("--report", report), json.file()).flatMap(Optional::stream)));
    return logs;
  }

  boolean wantsResult() {
    return report != null || json.takesStandardOutput() || json.file().isPresent();
  }

  /** A fault is written as the result, and thrown on. */
  RunResult measure(Runner runner, Plugins plugins, Supplier<RunResult> run) {
    try {
      return run.get();
    } catch (RuntimeException | Error thrown) {
      Failure failure = Failure.of(thrown, plugins);
      if (failure.status() == Failure.FAULT) {
        json.emit(new Faulted(RunResult.FORMAT, runner.config(), failure.message()), () -> "");
      }
      throw thrown;
    }
  }

  void write(RunResult result, List<Remark> remarks, Supplier<String> text) {
    Map<String, @Nullable Object> keys = Json.components(result);
    keys.put("flagRemarks", remarks.stream().map(Remark::publishable).toList());
    json.emit(keys, text);
    output("--report", report)
        .ifPresent(file -> file.write(Report.of(result).html().getBytes(StandardCharsets.UTF_8)));
  }

  private static Optional<OutputFile> output(String option, @Nullable Path path) {
    if (Path.of("-").equals(path)) {
      throw new BadInputException(option + " needs a file; /dev/stderr shows it on the terminal");
    }
    return Optional.ofNullable(path).map(OutputFile::at);
  }
}
