package dev.tricolor.cli.internal.check;

import static dev.tricolor.support.internal.text.Prose.count;
import static dev.tricolor.support.internal.text.Prose.grouped;

import dev.tricolor.stress.internal.explorer.check.Verdict;
import dev.tricolor.stress.internal.explorer.check.VerdictText;
import dev.tricolor.stress.internal.explorer.mutation.Fate;
import dev.tricolor.stress.internal.explorer.mutation.Hunt;
import dev.tricolor.stress.internal.explorer.mutation.Survey;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.support.internal.text.Table;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * {@code check --mutate}: prints a row for each mutant as soon as it is known. It never says that
 * one is sound.
 */
final class MutantTable {
  private static final Table<Fate> TABLE =
      new Table<Fate>(List.of())
          .right("line", 5, fate -> fate.mutant().line())
          .left(
              "result",
              16,
              fate ->
                  nameOf(fate.status()) + fate.model().map(model -> " under " + model).orElse(""))
          .right("executions", fate -> grouped(fate.executions()))
          .left(
              "change",
              fate ->
                  fate.mutant().change() + (fate.detail().isEmpty() ? "" : ": " + fate.detail()));

  private MutantTable() {}

  static Survey run(Hunt hunt, Bounds bounds, PrintWriter out) {

    out.printf(
        "Searching the unchanged barriers and then %s, each until a fault or for %s.%n",
        count(hunt.mutants().size(), "mutant"),
        bounds.executions().isPresent()
            ? grouped(bounds.executions().getAsLong()) + " executions"
            : (double) bounds.time().toMillis() / 1000 + " s");
    out.flush();
    Verdict original = hunt.checkUnchanged(bounds);
    if (original.found().isEmpty()) {
      out.printf(
          "Unchanged, %s: none found in %s executions under %s.%n",
          original.subject(), grouped(original.executions()), bounds.modelNames());
      out.flush();
    }
    Set<String> headed = new HashSet<>();
    return Survey.of(
        hunt,
        original,
        fate -> {
          String file = fate.mutant().file();
          String heading = headed.add(file) ? "\n" + file + "\n" + TABLE.text() : "";
          out.append(heading).append(TABLE.textRow(fate)).flush();
        });
  }

  /** What follows the rows. */
  static String summary(Survey survey) {
    if (survey.original().found().isPresent()) {
      return VerdictText.of(survey.original())
          + "No mutant is judged: there is a fault without any change.\n";
    }
    List<Fate.Status> seen =
        Stream.of(Fate.Status.values()).filter(status -> survey.count(status) > 0).toList();
    StringBuilder text = new StringBuilder();
    text.append(
        seen.isEmpty()
            ? "There is no step to change.\n"
            : seen.stream()
                .map(status -> survey.count(status) + " " + nameOf(status))
                .collect(Collectors.joining(", ", "\nMutants: ", ".\n")));
    seen.forEach(each -> text.append(String.format("  %-12s %s\n", nameOf(each), meaningOf(each))));
    survey.original().warnings().forEach(warning -> text.append("Warning: " + warning + ".\n"));
    return text.toString();
  }

  private static String nameOf(Fate.Status status) {
    return status.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static String meaningOf(Fate.Status status) {
    return switch (status) {
      case CAUGHT -> "the step is needed as it is, under that model and weaker ones";
      case NONE_FOUND -> "no proof: the step may only save work, or the search missed the fault";
      case NEVER_RAN -> "no execution reached the line with this collector";
      case NOT_CHECKED -> "nothing is known of the step";
    };
  }
}
