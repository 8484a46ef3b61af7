package dev.tricolor.cli.internal.stress;

import static dev.tricolor.support.internal.text.Prose.grouped;

import dev.tricolor.stress.internal.jcstress.harness.Status;
import dev.tricolor.stress.internal.jcstress.harness.Stress;
import dev.tricolor.stress.internal.jcstress.harness.StressResult;
import dev.tricolor.support.internal.text.Table;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A stress run as people read it: its forks as they start, then the outcomes and the verdict. */
final class StressText {
  /** A barrier that throws can do so in many words. */
  private static final int MAX_ROWS = 8;

  private StressText() {}

  /** One line for each pass, with a word for each fork. */
  static final class Lines implements Stress.Progress {
    private final PrintWriter out;
    private int shown = -1;
    Optional<String> whyNoReport = Optional.empty();

    Lines(PrintWriter out) {
      this.out = out;
    }

    @Override
    public void starts(int pass, String tier, String test) {
      out.print((shown == pass ? "" : "\n" + tier + ":") + " " + test);
      out.flush();
      shown = pass;
    }

    @Override
    public void cannotReport(String why) {
      whyNoReport = Optional.of("cannot write the report: " + why);
      out.print("\n" + whyNoReport.get());
    }
  }

  /**
   * @param chosenByUs whether the user left the collector open
   * @param report the first page of the report, if there is one
   */
  static String of(StressResult result, boolean chosenByUs, Optional<Path> report) {
    List<StressResult.Test> run =
        result.tests().stream()
            .filter(test -> !test.tiers().isEmpty() || test.status() == Status.UNFINISHED)
            .toList();
    StringBuilder text = new StringBuilder(run.isEmpty() ? "\n" : "\n\n");
    run.forEach(test -> text.append(outcomes(test)).append('\n'));
    result.tests().stream()
        .filter(test -> !run.contains(test))
        .collect(
            Collectors.groupingBy(
                test -> test.status() + ", since " + test.reason(),
                TreeMap::new,
                Collectors.mapping(StressResult.Test::name, Collectors.joining(", "))))
        .forEach((why, names) -> text.append(why + ": " + names + "\n"));
    text.append(run.size() < result.tests().size() ? "\n" : "").append(verdict(result));
    if (chosenByUs && !result.foundFault()) {
      text.append(
          "That is on "
              + result.config().collector()
              + " alone. Name another --collector for the tests that do not apply.\n");
    }
    report.ifPresent(page -> text.append("jcstress's report is " + page + ".\n"));
    return text.toString();
  }

  private static String outcomes(StressResult.Test test) {
    String heading = test.name() + ": " + test.status();
    if (test.samples() > 0) {
      heading +=
          ", "
              + grouped(test.samples())
              + " samples ("
              + String.join(", ", test.tiers().keySet())
              + ")";
    }
    List<StressResult.Row> rows = test.table().stream().limit(MAX_ROWS).toList();
    String table =
        new Table<>(rows)
            .left("", 16, StressResult.Row::outcome)
            .right("", 11, row -> grouped(row.samples()))
            .left("", 11, StressResult.Row::expect)
            .left("", StressResult.Row::description)
            .text()
            .substring(1);
    boolean explained =
        rows.stream()
            .anyMatch(
                row ->
                    row.description().equals(test.reason())
                        || row.outcome().endsWith(test.reason()));
    return heading + "\n" + (table + (explained ? "" : test.reason())).indent(2);
  }

  private static String verdict(StressResult result) {
    long open = StressResult.open(result.tests(), result.host()).size();
    if (result.foundFault()) {
      return result.tests().stream()
              .filter(test -> test.status() == Status.FAULT)
              .map(test -> "Fault in " + test.name() + ", where " + test.summary() + ".\n")
              .collect(Collectors.joining())
          + "'tricolor check' with the same collector and barriers looks for the steps that lead to it.\n";
    } else if (result.complete()) {
      return "No fault found on this "
          + result.host().architecture()
          + " CPU. That is a sample, not a proof.\n";
    } else if (result.verdict() == null) {
      return "The run is INCOMPLETE, and says nothing for or against the barriers.\n";
    } else if (open == 0) {
      return "Nothing was tested: no test applies.\n";
    }
    return "No fault found, but the run is INCOMPLETE: "
        + open
        + " of the tests gave no answer. Try a quiet machine or a larger --budget.\n";
  }
}
