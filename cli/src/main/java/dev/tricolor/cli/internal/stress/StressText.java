package dev.tricolor.cli.internal.stress;

import static dev.tricolor.support.internal.text.Prose.grouped;

import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.jcstress.harness.Status;
import dev.tricolor.stress.internal.jcstress.harness.StressResult;
import dev.tricolor.support.internal.text.Table;
import java.util.List;

/** A stress run as people read it: a row as each test ends, then the verdict. */
final class StressText {

  private static final Table<StressResult.Test> TABLE =
      new Table<StressResult.Test>(List.of())
          .left("test", 18, StressResult.Test::name)
          .left("status", 16, StressResult.Test::status)
          .right("rounds", 11, test -> test.samples() > 0 ? grouped(test.samples()) : "")
          .right("raced", 11, test -> test.samples() > 0 ? grouped(test.raced()) : "")
          .left("", StressText::remark);

  private StressText() {}

  static String heading(Setup setup) {
    return "Stressing " + setup.title() + "\n\n" + TABLE.text().stripTrailing();
  }

  static String row(StressResult.Test test) {
    return TABLE.textRow(test).stripTrailing();
  }

  static String verdict(StressResult result) {
    StringBuilder text = new StringBuilder("\n");
    for (StressResult.Test test : result.tests()) {
      if (test.status() == Status.FAULT) {
        text.append("Fault in " + test.name() + ", where " + test.summary() + ".\n");
      }
    }
    long open = result.tests().stream().filter(test -> test.status().isOpen()).count();
    if (result.foundFault()) {
      text.append(
          "'tricolor check' with the same collector and barriers looks for the steps that lead to it.\n");
    } else if (result.complete()) {
      text.append(
          "No fault found on this "
              + result.host().architecture()
              + " CPU. That is a sample, not a proof.\n");
    } else if (open == 0) {
      text.append("Nothing was tested: no test applies.\n");
    } else if (result.verdict() == null) {
      text.append("The run is INCOMPLETE, and says nothing for or against the barriers.\n");
    } else {
      text.append(
          "No fault found, but the run is INCOMPLETE: "
              + open
              + " of the tests gave no answer. Try a quiet machine or a larger --budget.\n");
    }
    return text.toString();
  }

  private static String remark(StressResult.Test test) {
    return test.reason()
        + (test.faults() == 0 ? "" : " (" + grouped(test.faults()) + " faulty rounds)");
  }
}
