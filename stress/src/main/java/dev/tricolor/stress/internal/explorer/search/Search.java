package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.probe.Sites;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.subject.Sizings;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import dev.tricolor.stress.model.MemoryModel;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The whole search of one subject: sampling, enumeration, and what follows a find. */
public final class Search {
  /** The share of the budget after which sampling gives way to the exhaustive search. */
  private static final double SAMPLING_SHARE = 0.85;

  /** The same for a given scenario, whose exhaustive search gets further. */
  private static final double SCENARIO_SAMPLING_SHARE = 0.7;

  private static final int SHRINK_EXECUTIONS = 12_000;
  private static final int RETRY_SCHEDULES = 1000;
  private static final int RETRY_EXECUTIONS = 3000;

  private final Crew crew;
  private final Bounds bounds;
  private final Optional<Scenario> given;
  private final Allowance allowance;
  private final Trials trials;
  private final Sampling sampling;
  private final Exhaustion exhaustion;
  private long exhaustiveExecutions;

  /** A given scenario takes the place of all generated ones. */
  public Search(Crew crew, Bounds bounds, Optional<Scenario> given) {
    this.crew = crew;
    this.bounds = bounds;
    this.given = given;
    this.allowance = new Allowance(bounds);
    this.trials = new Trials(crew.subject(), bounds, given);
    this.sampling = new Sampling(crew, trials, bounds, allowance);
    this.exhaustion = new Exhaustion(crew, trials.smallest(), allowance);
  }

  public Sizings sizings() {
    return trials.sizings;
  }

  /** Those of {@link #find}. */
  public long executions() {
    return allowance.executions();
  }

  /** Since it was created, to the millisecond. */
  public double seconds() {
    return allowance.seconds();
  }

  /** From a value of {@code System.nanoTime}, to the millisecond. */
  public static double secondsSince(long began) {
    return (double) Math.round((double) (System.nanoTime() - began) / 1e6) / 1000;
  }

  /** Searches until the first fault or the end of the budget. It runs at least one execution. */
  public Optional<Finding> find() {
    return sampling
        .run(given.isPresent() ? SCENARIO_SAMPLING_SHARE : SAMPLING_SHARE)
        .or(this::enumerate)
        .or(() -> sampling.run(1));
  }

  /** The lines that {@link #find} has run. */
  public List<Sites.Line> linesRun() {
    return reached().stream().mapToObj(Sites.LINES::get).toList();
  }

  public Coverage coverage() {
    return new Coverage(
        sampling.programs(),
        executions() - exhaustiveExecutions,
        sampling.parts,
        sampling.frontier.pairs(),
        exhaustion.programs(),
        List.copyOf(exhaustion.completed.values()),
        exhaustion.begun,
        trials.sizings.varied(),
        crew.subject().unreached(reached()));
  }

  /** Tries random schedules on one trial. They are not counted. */
  public Optional<Finding> explore(Trial trial, Bounds under, int schedules) {
    return crew.call(
        lab -> new Schedules(trial, trials.repertoire, under).run(lab, schedules, () -> false));
  }

  /** Shrinks a finding, and replaces it by one under a stronger model if there is one. */
  public Finding refine(Finding found) {
    long effort = Math.max(RETRY_EXECUTIONS, Math.min(executions(), 4L * RETRY_EXECUTIONS));
    Finding best = shrink(tellable(found, effort));
    while (best.model() != MemoryModel.SC) {
      Optional<Finding> stronger = retry(best, found.trial(), effort);
      if (stronger.isEmpty()) {
        break;
      }
      best = shrink(tellable(stronger.get(), effort));
    }
    Trial lettered = best.trial().with(best.trial().scenario().lettered());
    return given.isPresent() ? best : follow(lettered, best.model(), best).orElse(best);
  }

  /** One whose story has a sound start, if a short search under the same model finds one. */
  private Finding tellable(Finding found, long effort) {
    if (found.startsAtRest()) {
      return found;
    }
    Bounds again = bounds.under(found.model()).seeded(bounds.seed() + 2).limitedTo(2 * effort);
    return new Sampling(crew, trials, again, new Allowance(again))
        .run(1, Finding::startsAtRest)
        .orElse(found);
  }

  private Finding shrink(Finding finding) {
    // An execution that does not end is a hundred times as long as one that does.
    int effort = SHRINK_EXECUTIONS / (finding.fault().kind() == Fault.Kind.LIVELOCK ? 40 : 1);
    return crew.call(lab -> new Shrinker(lab, trials, bounds, finding, lab.after(effort)).shrink());
  }

  private BitSet reached() {
    BitSet lines = (BitSet) sampling.frontier.lines().clone();
    lines.or(exhaustion.lines);
    return lines;
  }

  private Optional<Finding> enumerate() {
    long before = executions();
    Optional<Finding> finding = allowance.isSpent(1) ? Optional.empty() : exhaustion.run(bounds);
    exhaustiveExecutions = executions() - before;
    return finding;
  }

  /** Looks for a fault under the next stronger model: in this trial first, then in any. */
  private Optional<Finding> retry(Finding finding, Trial unshrunk, long effort) {
    Bounds stronger = bounds.stronger(finding.model()).seeded(bounds.seed() + 1);
    Trial trial = finding.trial();
    Allowance brief = new Allowance(stronger.limitedTo(RETRY_SCHEDULES));
    return follow(trial, stronger.weakest(), finding)
        .or(() -> explore(trial, stronger, RETRY_SCHEDULES))
        .or(() -> explore(unshrunk, stronger, RETRY_SCHEDULES / 4))
        .or(() -> new Exhaustion(crew, List.of(trial), brief).run(stronger))
        .or(
            () ->
                new Sampling(crew, trials, stronger, new Allowance(stronger.limitedTo(effort)))
                    .run(1));
  }

  private Optional<Finding> follow(Trial trial, MemoryModel model, Finding like) {
    return crew.call(lab -> lab.follow(trial, model, like.choices()));
  }
}
