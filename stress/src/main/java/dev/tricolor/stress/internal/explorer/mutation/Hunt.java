package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.check.Checker;
import dev.tricolor.stress.internal.explorer.check.Verdict;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.search.Crew;
import dev.tricolor.stress.internal.explorer.search.Finding;
import dev.tricolor.stress.internal.explorer.search.Search;
import dev.tricolor.stress.internal.explorer.search.Watchdog;
import dev.tricolor.stress.internal.explorer.subject.Change;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Searches mutants of a setup, as {@code check} searches the setup itself. */
public record Hunt(Setup setup, Optional<Scenario> scenario) {

  /** Of all the setup's barriers. */
  public List<Mutant> mutants() {
    return Mutants.of(barrierClassFiles(List.of()), widestLoader());
  }

  List<byte[]> barrierClassFiles(List<Change> changes) {
    return new ProbedSetup(setup, MemoryModel.SC, changes).barrierClassFiles();
  }

  /** The loader of a user's barrier sees the plug-ins as well. */
  ClassLoader widestLoader() {
    ClassLoader own = Hunt.class.getClassLoader();
    return setup.barriers().stream()
        .map(barrier -> barrier.type().getClassLoader())
        .filter(loader -> !loader.equals(own))
        .findFirst()
        .orElse(own);
  }

  public Verdict checkUnchanged(Bounds bounds) {
    return Checker.check(setup, bounds, scenario);
  }

  /** Runs the execution in which a mutant failed, without the mutation. */
  public Verdict replayUnchanged(Finding finding) {
    Map<String, String> settings = finding.trial().sizing().settings();
    return Checker.replay(
        setup.withOnly(settings), finding.trial().scenario(), finding.model(), finding.choices());
  }

  /** Searches until the first fault and, to refine it, for the strongest model that shows one. */
  public Fate run(Mutant mutant, Bounds bounds, boolean refine) {

    try {
      return Watchdog.guard(
          new ProbedSetup(setup, bounds.weakest(), List.of(mutant.rewrite())),
          crew -> search(crew, mutant, bounds, refine));
    } catch (BadInputException | LinkageError refused) {
      // That a mutant cannot be loaded or searched says nothing about its step.
      return notChecked(
          mutant, String.valueOf(refused.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private Fate search(Crew crew, Mutant mutant, Bounds bounds, boolean refine) {
    Search search = new Search(crew, bounds, scenario);
    Optional<Finding> first = search.find();
    long executions = search.executions();
    if (first.isEmpty()) {
      boolean ran =
          mutant.line() == 0
              || !ProbedSetup.probesLinesOf(mutant.rewrite().className())
              || search.linesRun().stream()
                  .anyMatch(
                      line -> line.number() == mutant.line() && line.file().equals(mutant.file()));
      Fate.Status status = ran ? Fate.Status.NONE_FOUND : Fate.Status.NEVER_RAN;
      return new Fate(mutant, status, Optional.empty(), "", executions);
    }
    Finding best =
        refine && first.get().model() != MemoryModel.SC ? search.refine(first.get()) : first.get();
    String fault = best.fault().kind().about(Optional.empty()).toLowerCase(Locale.ROOT);
    return new Fate(mutant, Fate.Status.CAUGHT, Optional.of(best), fault, executions);
  }

  private static Fate notChecked(Mutant mutant, String reason) {
    return new Fate(mutant, Fate.Status.NOT_CHECKED, Optional.empty(), reason, 0);
  }
}
