package dev.tricolor.stress.internal.explorer.check;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.search.Coverage;
import dev.tricolor.stress.internal.explorer.search.Crew;
import dev.tricolor.stress.internal.explorer.search.Finding;
import dev.tricolor.stress.internal.explorer.search.Search;
import dev.tricolor.stress.internal.explorer.search.TrialRunner;
import dev.tricolor.stress.internal.explorer.search.Watchdog;
import dev.tricolor.stress.internal.explorer.story.Story;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.subject.Sizings;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import dev.tricolor.stress.internal.explorer.trial.Sizing;
import dev.tricolor.stress.internal.explorer.trial.Storyteller;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import dev.tricolor.stress.internal.explorer.trial.TrialOutcome;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import dev.tricolor.stress.model.MemoryModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Checks a setup, or follows one saved schedule. */
public final class Checker {
  /** How far a search or a replay went. */
  private record Effort(long executions, double seconds, Optional<Coverage> coverage) {}

  private Checker() {}

  /** Searches generated scenarios, or else the given one. */
  public static Verdict check(Setup setup, Bounds bounds, Optional<Scenario> scenario) {
    return Watchdog.guard(
        new ProbedSetup(setup, bounds.weakest()), crew -> search(crew, bounds, scenario));
  }

  /** Runs one execution. The setup's settings are all of its settings. */
  public static Verdict replay(
      Setup setup, Scenario scenario, MemoryModel model, List<Decision> choices) {
    String misfit = "the starting heap does not fit in the heap with these settings";
    return follow(setup, scenario, model, choices).orElseThrow(() -> new BadInputException(misfit));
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
    Map<String, String> settings = new HashMap<>(setup.settings());
    if (followed.isEmpty()) {
      settings.remove("heap");
    }
    return check(setup.withOnly(settings), bounds, Optional.of(scenario)).withWarning(remark);
  }

  /** Empty if the scenario does not fit the heap. */
  private static Optional<Verdict> follow(
      Setup setup, Scenario scenario, MemoryModel model, List<Decision> choices) {
    return Watchdog.guard(
        new ProbedSetup(setup, model),
        crew ->
            crew.call(
                lab -> {
                  long began = System.nanoTime();
                  Trial trial =
                      new Trial(scenario, Sizings.measure(lab.subject(), setup.settings()));
                  TrialOutcome outcome = lab.watch(trial, model, choices, Witness.NONE);
                  if (!outcome.fits()) {
                    return Optional.empty();
                  }
                  Optional<Verdict.Found> found =
                      Finding.of(trial, model, outcome).map(each -> tell(lab, each, Map.of()));
                  Bounds one = Bounds.DEFAULT.under(model).limitedTo(1);
                  Effort effort = new Effort(1, Search.secondsSince(began), Optional.empty());
                  return Optional.of(verdict(lab.subject(), one, effort, found, trial.sizing()));
                }));
  }

  private static Verdict search(Crew crew, Bounds bounds, Optional<Scenario> scenario) {
    Search search = new Search(crew, bounds, scenario);
    Optional<Finding> first = search.find();
    Effort effort =
        new Effort(search.executions(), search.seconds(), Optional.of(search.coverage()));
    if (first.isEmpty()) {
      return verdict(crew.subject(), bounds, effort, Optional.empty(), search.sizings().plain());
    }
    Finding best = search.refine(first.get());
    Optional<Finding> again =
        crew.call(lab -> lab.follow(best.trial(), best.model(), best.choices()));
    if (again.isEmpty()) {
      throw new BadInputException(
          "an execution failed ("
              + best.fault().detail()
              + "), but not when it was repeated: the barrier or collector depends on"
              + " something outside Memory and Threads, such as the time or chance");
    }
    Sizing sizing = best.trial().sizing();
    Verdict.Found found =
        crew.call(lab -> tell(lab, again.get(), search.sizings().unusual(sizing)));
    return verdict(crew.subject(), bounds, effort, Optional.of(found), sizing);
  }

  /** The narrator runs inside an execution, and must not pass its own failure off as a fault. */
  private static Verdict.Found tell(TrialRunner lab, Finding finding, Map<String, String> unusual) {
    Fault fault = finding.fault();
    Storyteller narrator = lab.subject().narrator();
    TrialOutcome watched = lab.watch(finding.trial(), finding.model(), finding.choices(), narrator);
    Story story =
        watched.fault().map(Fault::kind).equals(Optional.of(fault.kind()))
            ? narrator.tell(fault, finding.choices())
            : Storyteller.lastStepOnly(fault, "unknown, since the execution could not be followed");
    return new Verdict.Found(finding, story, unusual);
  }

  private static Verdict verdict(
      ProbedSetup subject,
      Bounds bounds,
      Effort effort,
      Optional<Verdict.Found> found,
      Sizing sizing) {
    Setup setup = subject.setup();
    Map<String, Object> settings = DryRun.effectiveSettings(setup.withOnly(sizing.settings()));
    List<String> warnings = subject.warnings();
    return new Verdict(
        setup,
        bounds,
        effort.executions,
        effort.seconds,
        found,
        effort.coverage,
        settings,
        warnings);
  }
}
