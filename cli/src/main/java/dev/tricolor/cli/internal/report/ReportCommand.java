package dev.tricolor.cli.internal.report;

import dev.tricolor.bench.internal.report.Report;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.cli.internal.options.Outputs;
import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tricolor report}. */
@Command(
    name = "report",
    description = "Draw the results of runs and experiments.",
    sortOptions = false)
public final class ReportCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "DIR|RESULT.json",
      description = "The directory of an experiment, or what run --json wrote.")
  List<Path> inputs = new ArrayList<>();

  @Option(names = "--out", paramLabel = "FILE.html", description = "One page that works offline.")
  @Nullable Path html;

  @Option(names = "--csv", paramLabel = "FILE", description = "Tidy data: a row for each value.")
  @Nullable Path csv;

  @Option(names = "--svg", paramLabel = "DIR", description = "A file for each figure, for papers.")
  @Nullable Path svg;

  @Option(
      names = "--markdown",
      paramLabel = "FILE.md",
      description = "The tables, and with --svg the figures too.")
  @Nullable Path markdown;

  @Option(
      names = "--measure",
      paramLabel = "NAME",
      description = "Show this of an experiment, and not what its plan names. May be repeated.")
  List<String> measures = new ArrayList<>();

  @Spec @Nullable CommandSpec command;

  @Override
  public Integer call() {
    if (html == null && csv == null && svg == null && markdown == null) {
      throw new BadInputException(
          "nothing to write: give --out FILE.html, --csv, --svg or --markdown");
    }
    Report report = Report.read(inputs, measures);
    Map<OutputFile, String> files = new LinkedHashMap<>();
    Map<OutputFile, String> figures = new LinkedHashMap<>();
    if (svg != null) {
      Path directory = created(svg);
      report
          .svgs()
          .forEach((name, text) -> figures.put(OutputFile.at(directory.resolve(name)), text));
    }
    if (html != null) {
      files.put(output(html), report.html());
    }
    if (csv != null) {
      files.put(output(csv), report.csv());
    }
    if (markdown != null) {
      Path page = markdown;
      files.put(
          output(page),
          report.markdown(Optional.ofNullable(svg).map(directory -> link(page, directory))));
    }
    Outputs.refuseClashes(inputs.stream().map(Path::toString), files.keySet().stream());
    // Figures have names of their own, so thousands need not be compared with each other.
    for (OutputFile figure : figures.keySet()) {
      Outputs.refuseClashes(
          inputs.stream().map(Path::toString),
          Stream.concat(Stream.of(figure), files.keySet().stream()));
    }
    files.putAll(figures);
    files.forEach((file, text) -> file.write(text.getBytes(StandardCharsets.UTF_8)));
    PrintWriter err = Objects.requireNonNull(command).commandLine().getErr();
    Stream.of(html, csv, svg, markdown)
        .filter(Objects::nonNull)
        .forEach(path -> err.println("wrote " + path));
    return 0;
  }

  /** No output is JSON, so such a name is a slip that could cost a result. */
  private static OutputFile output(Path path) {
    if (path.toString().equals("-")) {
      throw new BadInputException("a report needs a file; /dev/stdout shows it on the terminal");
    } else if (path.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      throw new BadInputException(
          "cannot write " + path + ": a report is not JSON, and must not replace a result");
    }
    return OutputFile.at(path);
  }

  private static Path created(Path directory) {
    if (Files.exists(directory) && !Files.isDirectory(directory)) {
      throw new BadInputException("--svg needs a directory, and " + directory + " is a file");
    }
    try {
      return Files.isDirectory(directory) ? directory : Files.createDirectories(directory);
    } catch (IOException e) {
      throw OutputFile.whole(directory).cannotWrite(e);
    }
  }

  /** The address of the directory as seen from the page. */
  private static String link(Path page, Path directory) {
    Path from = page.toAbsolutePath().resolveSibling("").normalize();
    return StreamSupport.stream(
            from.relativize(directory.toAbsolutePath().normalize()).spliterator(), false)
        .map(Path::toString)
        .filter(name -> !name.isEmpty())
        .map(name -> URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20") + "/")
        .collect(Collectors.joining());
  }
}
