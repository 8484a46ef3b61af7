package dev.tricolor.cli.internal.options;

import dev.tricolor.bench.internal.run.output.Json;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.fault.BadInputException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The mixin for {@code --json}, which also prints the result for people. */
public final class JsonOption {
  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Write the result as JSON; - writes it, and nothing else, to standard output.")
  @Nullable String target;

  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec command;

  public boolean takesStandardOutput() {
    return "-".equals(target);
  }

  /** Where to say how the work goes: standard output, unless the JSON takes that. */
  public PrintWriter progress() {
    return takesStandardOutput()
        ? new PrintWriter(Writer.nullWriter())
        : Objects.requireNonNull(command).commandLine().getOut();
  }

  /**
   * The file, if one was named. Call it before the work: it refuses a path that is not writable.
   */
  public Optional<OutputFile> file() {
    return target == null || takesStandardOutput()
        ? Optional.empty()
        : Optional.of(OutputFile.at(Path.of(target)));
  }

  /**
   * Prints the text, unless the JSON takes its place, and writes the JSON where it was asked for.
   *
   * @param result records, maps, lists and plain values
   */
  public void emit(Object result, Supplier<String> text) {
    PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
    out.print(
        takesStandardOutput()
            ? new String(Json.bytes(result), StandardCharsets.UTF_8)
            : text.get());
    if (out.checkError() && takesStandardOutput()) {
      throw new BadInputException("cannot write the result to standard output");
    }
    file().ifPresent(file -> file.write(Json.bytes(result)));
  }
}
