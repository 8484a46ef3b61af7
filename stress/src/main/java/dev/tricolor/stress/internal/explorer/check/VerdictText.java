package dev.tricolor.stress.internal.explorer.check;

import static dev.tricolor.support.internal.text.Prose.count;
import static dev.tricolor.support.internal.text.Prose.format;

import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.search.Coverage;
import dev.tricolor.stress.internal.explorer.search.Enumeration;
import dev.tricolor.stress.internal.explorer.subject.Unreached;
import dev.tricolor.stress.model.MemoryModel;
import dev.tricolor.support.internal.text.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A verdict for people: a story, or exactly what was searched. It never says "correct". */
public final class VerdictText {
  /** A few times what the hardest entries of the zoo need on average. */
  private static final int THIN = 10_000;

  private final Verdict verdict;
  private final List<String> lines = new ArrayList<>();

  private VerdictText(Verdict verdict) {
    this.verdict = verdict;
  }

  public static String of(Verdict verdict) {
    VerdictText text = new VerdictText(verdict);
    if (verdict.found().isPresent()) {
      text.story(verdict.found().get());
    } else {
      text.coverage(verdict.coverage().orElseThrow());
    }
    verdict.warnings().forEach(warning -> text.lines.add("Warning: " + warning + "."));
    return String.join("\n", text.lines) + "\n";
  }

  private void story(Verdict.Found found) {
    MemoryModel model = found.finding().model();
    boolean searched = verdict.coverage().isPresent();

    String cleared =
        searched && model != MemoryModel.SC ? " (none found under " + stronger(model) + ")" : "";
    lines.add(found.story().title() + " under " + model + cleared);
    lines.add("  start: " + found.story().start());
    List<String> steps = found.story().lines();
    for (int i = 0; i < steps.size(); i++) {
      lines.add(format("%3d  %s", i + 1, steps.get(i)));
    }
    if (searched) {
      String settings = found.unusual().toString().replaceAll("[{}]", "");
      String needs = settings.isEmpty() ? "" : ", with " + settings;
      lines.add(
          format(
              "Found in %s after %s (%.1f s)%s.",
              verdict.subject(),
              count(verdict.executions(), "execution"),
              verdict.seconds(),
              needs));
    }
  }

  private void coverage(Coverage coverage) {
    Bounds bounds = verdict.bounds();
    lines.add(
        format(
            "No fault found in %s: %s in %.1f s under %s.",
            verdict.subject(),
            count(verdict.executions(), "execution"),
            verdict.seconds(),
            bounds.modelNames()));
    boolean given = coverage.smallestPrograms() == 1;
    if (coverage.exhaustive().isEmpty()) {
      row("exhaustive", "nothing: no bound was completed");
    } else {
      String programs = given ? "scenario" : coverage.smallestPrograms() + " smallest programs";
      row("exhaustive", "the " + programs + " on the plainest heap, every schedule with up to");
      coverage.exhaustive().forEach(level -> row("", describe(level)));
    }
    if (coverage.begun().isPresent()) {
      Coverage.Begun begun = coverage.begun().get();
      String some = begun.programs() + " of the " + coverage.smallestPrograms();
      row("", "for " + some + " smallest only, " + describe(begun.level()));
    }
    String sampled =
        given
            ? "the scenario, on " + count(coverage.programs(), "heap")
            : format(
                "%s: up to %s, %s and %s",
                count(coverage.programs(), "program"),
                count(bounds.mutators(), "mutator"),
                count(bounds.workers(), "worker"),
                count(bounds.cycles(), "racing cycle"));
    row("sampled", count(coverage.sampledExecutions(), "schedule") + " of " + sampled);
    if (!coverage.parts().isEmpty()) {
      row(
          "deep searches",
          coverage.parts().entrySet().stream()
              .map(part -> format("%s %,d", part.getKey(), part.getValue()))
              .collect(Collectors.joining("; ", "of those: ", "")));
    }
    row("varied", listed(coverage.varied(), "no setting"));
    row("hooks never run", listed(coverage.unreached().hooks(), "none"));
    if (!coverage.unreached().lines().isEmpty()) {
      row("lines never run", String.join(", ", coverage.unreached().lines()));
    }
    Unreached unreached = coverage.unreached();
    row(
        "collector",
        format(
            "%,d of its %,d lines ran, with %,d pairs of conflicting accesses",
            unreached.collectorLinesRun(), unreached.collectorLines(), coverage.conflictPairs()));
    if (!unreached.collector().isEmpty()) {
      row(
          "never run there",
          unreached.collector().entrySet().stream()
              .map(file -> file.getKey() + ":" + file.getValue().replace(" ", ""))
              .collect(Collectors.joining(" ")));
    }
    row(
        "not modelled",
        (bounds.weakest() == MemoryModel.ARM
                ? "a store that passes an earlier load"
                : "reordering of loads, as on ARM")
            + ", and reordering by the compiler");
    if (!given && coverage.sampledExecutions() < THIN) {
      row(
          "caution",
          format("known faults can take %,d sampled schedules to find; search for longer", THIN));
    }
  }

  /** Such as "SC or TSO". */
  private String stronger(MemoryModel than) {
    return verdict.bounds().stronger(than).modelNames().replaceFirst(", (\\w+)$", " or $1");
  }

  private static String describe(Enumeration.Level level) {
    String delays = count(level.delays(), "delayed store");
    if (level.model() == MemoryModel.ARM) {
      delays += level.delays() == 1 ? " or stale load" : " or stale loads";
    }
    return count(level.preemptions(), "preemption")
        + (level.delays() > 0 ? " and " + delays : "")
        + " under "
        + level.model();
  }

  private void row(String label, String text) {
    Prose.hanging("  " + label, 19, List.of(text.split(" ", -1))).lines().forEach(lines::add);
  }

  private static String listed(List<String> items, String none) {
    return items.isEmpty() ? none : String.join(", ", items);
  }
}
