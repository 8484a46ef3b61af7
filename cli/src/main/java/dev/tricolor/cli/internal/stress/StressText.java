package dev.tricolor.cli.internal.stress;

import dev.tricolor.stress.internal.jcstress.harness.Status;
import dev.tricolor.stress.internal.jcstress.harness.StressResult;
import dev.tricolor.stress.internal.rig.Subject;
import java.util.Locale;

/** A stress run as people read it: a row as each test ends, then the verdict. */
final class StressText {

  private StressText() {}

  static String heading(Subject subject) {
    return "Stressing " + subject.title() + "\n\n" + row("test", "status", "rounds", "raced", "");
  }

  static String row(StressResult.Test test) {
    String times = test.faults() == 0 ? "" : " (" + number(test.faults()) + " faulty rounds)";
    boolean ran = test.samples() > 0;
    return row(
        test.name(),
        test.status(),
        ran ? number(test.samples()) : "",
        ran ? number(test.raced()) : "",
        test.reason() + times);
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

  private static String row(Object... cells) {
    return String.format(Locale.ROOT, "%-12s %-16s %11s %11s  %s", cells).stripTrailing();
  }

  private static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
