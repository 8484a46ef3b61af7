package dev.tricolor.cli.internal.check;

import dev.tricolor.stress.internal.explorer.mutation.Advice;
import dev.tricolor.stress.internal.explorer.mutation.Mutant;
import dev.tricolor.support.internal.text.Prose;
import java.util.ArrayList;
import java.util.List;

/** What {@code check --suggest} prints. It calls a change a candidate, and never a fix. */
record Proposals(List<Advice> advice) {
  static final Proposals NONE = new Proposals(List.of());

  /**
   * One change, as the JSON has it.
   *
   * @param candidate from 1 for each model; changes with one number go together
   */
  record Row(String memory, int line, String change, String file, int candidate, long executions) {}

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Advice each : advice) {
      for (int i = 0; i < each.candidates().size(); i++) {
        Advice.Candidate candidate = each.candidates().get(i);
        for (Mutant change : candidate.changes()) {
          rows.add(
              new Row(
                  each.model().toLowerCase(),
                  change.line(),
                  change.change(),
                  change.file(),
                  i + 1,
                  candidate.executions()));
        }
      }
    }
    return rows;
  }

  String text() {
    if (advice.isEmpty()) {
      return "";
    }
    StringBuilder text =
        new StringBuilder("\nThe cheapest changes under which nothing was found:\n");
    for (Advice each : advice) {
      String label = each.model().name();
      if (each.candidates().isEmpty()) {
        text.append(
            row(
                label,
                each.needed()
                    ? "none of one or two fences, orderings or swaps in a barrier"
                    : "no change, since no fault was found"));
      }
      for (Advice.Candidate candidate : each.candidates()) {
        for (Mutant change : candidate.changes()) {
          text.append(row(label, change.file() + ":" + change.line() + "  " + change.change()));
          label = "and";
        }
        text.append(row("", "none found in " + Prose.count(candidate.executions(), "execution")));
        label = "or";
      }
    }
    return text
        + "These are candidates, not proofs. Make the change, and check again for longer.\n";
  }

  private static String row(String label, String text) {
    return String.format("  %-4s %s\n", label, text);
  }
}
