package dev.tricolor.stress.internal.explorer.check;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.execution.Fault;
import dev.tricolor.stress.internal.explorer.execution.Trial;
import dev.tricolor.stress.internal.explorer.execution.TrialOutcome;
import dev.tricolor.stress.internal.explorer.execution.Witness;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.search.Coverage;
import dev.tricolor.stress.internal.explorer.search.Finding;
import dev.tricolor.stress.internal.explorer.search.Search;
import dev.tricolor.stress.internal.explorer.search.TrialRunner;
import dev.tricolor.stress.internal.explorer.search.Watchdog;
import dev.tricolor.stress.internal.explorer.story.Narrator;
import dev.tricolor.stress.internal.explorer.story.Story;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.subject.Sizing;
import dev.tricolor.stress.internal.explorer.subject.Sizings;
import dev.tricolor.stress.model.MemoryModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Checks a setup, or follows one saved schedule. */
public final class Checker {
  private Checker() {}

  /** Searches generated scenarios, or else the given one. */
  public static Verdict check(Setup setup, Bounds bounds, Optional<Scenario> scenario) {
    return Watchdog.guard(new ProbedSetup(setup), lab -> search(lab, bounds, scenario));
  }

  /** Runs one execution. The setup's settings are all of its settings. */
  public static Verdict replay(
      Setup setup, Scenario scenario, MemoryModel model, List<Decision> choices) {
    return follow(setup, scenario, model, choices).orElseThrow(Checker::misfit);
  }

  /**
   * Runs one execution. A schedule counts accesses, so after a change to the collector it may show
   * nothing though the fault is still there. Then the scenario is searched, within the bounds.
   *
   * @param setup its settings are all of its settings
   * @param bounds their weakest model is the schedule's
   * @param remarks is told, before a search, why there is one
   */
  public static Verdict replayOrSearch(
      Setup setup,
      Scenario scenario,
      List<Decision> choices,
      Bounds bounds,
      Consumer<String> remarks) {
    Optional<Verdict> followed = follow(setup, scenario, bounds.weakest(), choices);
    if (followed.flatMap(Verdict::found).isPresent()) {
      return followed.get();
    }
    String remark =
        followed.isPresent()
            ? "the saved schedule no longer shows the fault, so the saved scenario and settings"
                + " are searched instead"
            : "the saved scenario no longer fits its heap, so it is searched on larger heaps with"
                + " the other saved settings";
    remarks.accept(remark);
    return check(followed.isPresent() ? setup : withoutHeap(setup), bounds, Optional.of(scenario))
        .withWarning(remark);
  }

  /** Empty if the scenario does not fit the heap. */
  private static Optional<Verdict> follow(
      Setup setup, Scenario scenario, MemoryModel model, List<Decision> choices) {
    return Watchdog.guard(
        new ProbedSetup(setup),
        lab -> {
          long began = System.nanoTime();
          Trial trial = new Trial(scenario, Sizings.measure(lab.subject(), setup.settings()));
          TrialOutcome outcome = lab.watch(trial, model, choices, Witness.NONE);
          if (!outcome.fits()) {
            return Optional.empty();
          }
          Optional<Verdict.Found> found = tell(lab, trial, model, outcome, Map.of());
          Bounds one = Bounds.DEFAULT.under(model).limitedTo(1);
          return Optional.of(
              verdict(
                  lab,
                  one,
                  1,
                  Search.secondsSince(began),
                  found,
                  Optional.empty(),
                  trial.sizing()));
        });
  }

  private static BadInputException misfit() {
    return new BadInputException("the starting heap does not fit in the heap with these settings");
  }

  private static Setup withoutHeap(Setup setup) {
    Map<String, String> settings = new LinkedHashMap<>(setup.settings());
    settings.remove("heap");
    return setup.withOnly(settings);
  }

  private static Verdict search(TrialRunner lab, Bounds bounds, Optional<Scenario> scenario) {
    Search search = new Search(lab, bounds, scenario);
    Optional<Finding> first = search.find();
    long executions = lab.executions();
    double seconds = search.seconds();
    Optional<Coverage> coverage = Optional.of(search.coverage());
    if (first.isEmpty()) {
      return verdict(
          lab, bounds, executions, seconds, Optional.empty(), coverage, search.sizings().plain());
    }
    Finding best = search.refine(first.get());
    Sizing sizing = best.trial().sizing();
    TrialOutcome again = lab.watch(best.trial(), best.model(), best.choices(), Witness.NONE);
    Verdict.Found found =
        tell(lab, best.trial(), best.model(), again, search.sizings().unusual(sizing))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "an execution failed ("
                            + best.fault().detail()
                            + "), but not when it was repeated: the barrier or collector depends on"
                            + " something outside Memory and Threads, such as the time or chance"));
    return verdict(lab, bounds, executions, seconds, Optional.of(found), coverage, sizing);
  }

  private static Optional<Verdict.Found> tell(
      TrialRunner lab,
      Trial trial,
      MemoryModel model,
      TrialOutcome outcome,
      Map<String, String> unusual) {
    return Finding.of(trial, model, outcome)
        .map(finding -> new Verdict.Found(finding, narrate(lab, finding), unusual));
  }

  /**
   * The narrator runs inside an execution, and must not pass a failure of its own off as a fault.
   */
  private static Story narrate(TrialRunner lab, Finding finding) {
    Narrator narrator = new Narrator(lab.subject());
    TrialOutcome watched = lab.watch(finding.trial(), finding.model(), finding.choices(), narrator);
    return watched.fault().map(Fault::kind).equals(Optional.of(finding.fault().kind()))
        ? narrator.tell(finding.fault(), finding.choices())
        : Narrator.lastStepOnly(
            finding.fault(), "unknown, since the execution could not be followed");
  }

  private static Verdict verdict(
      TrialRunner lab,
      Bounds bounds,
      long executions,
      double seconds,
      Optional<Verdict.Found> found,
      Optional<Coverage> coverage,
      Sizing sizing) {
    ProbedSetup subject = lab.subject();

    return new Verdict(
        subject.setup(),
        bounds,
        executions,
        seconds,
        found,
        coverage,
        DryRun.effectiveSettings(subject.setup().withOnly(sizing.settings())),
        subject.warnings());
  }
}
