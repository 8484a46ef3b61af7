package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.execution.Fault;
import dev.tricolor.stress.internal.explorer.execution.Trial;
import dev.tricolor.stress.internal.explorer.generate.Generator;
import dev.tricolor.stress.internal.explorer.generate.Repertoire;
import dev.tricolor.stress.internal.explorer.generate.Smallest;
import dev.tricolor.stress.internal.explorer.generate.Theme;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.subject.Sizing;
import dev.tricolor.stress.internal.explorer.subject.Sizings;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** The whole search of one subject: sampling, enumeration, and what follows a find. */
public final class Search {
  /** The share of the budget after which sampling gives way to the exhaustive search. */
  private static final double SAMPLING_SHARE = 0.7;

  private static final int SHRINK_EXECUTIONS = 12_000;
  private static final int RETRY_SCHEDULES = 1000;
  private static final int RETRY_EXECUTIONS = 3000;

  final TrialRunner lab;
  final Bounds bounds;
  final Repertoire repertoire;

  private final Optional<Scenario> given;
  private final long began = System.nanoTime();
  private final Sizings sizings;
  private final Generator generator;
  private final Sampling sampling;
  private final List<Trial> smallest;
  private final Exhaustion exhaustion;
  private long exhaustiveExecutions;

  /** A given scenario takes the place of all generated ones. */
  public Search(TrialRunner lab, Bounds bounds, Optional<Scenario> given) {
    this.lab = lab;
    this.bounds = bounds;
    this.given = given;
    this.sizings = new Sizings(lab.subject(), bounds.workers());
    this.repertoire = Repertoire.of(lab.subject().measure(sizings.plain().settings()));
    this.generator = new Generator(repertoire, bounds.mutators(), bounds.cycles());
    this.sampling = new Sampling(lab, repertoire, bounds);
    this.smallest =
        given.map(List::of).orElseGet(() -> Smallest.programs(repertoire)).stream()
            .map(scenario -> new Trial(scenario, sizings.plain()))
            .toList();
    this.exhaustion = new Exhaustion(lab, smallest);
  }

  public Sizings sizings() {
    return sizings;
  }

  /** Since it was created, to the millisecond. */
  public double seconds() {
    return secondsSince(began);
  }

  /** From a value of {@code System.nanoTime}, to the millisecond. */
  public static double secondsSince(long began) {
    return (double) Math.round((double) (System.nanoTime() - began) / 1e6) / 1000;
  }

  /** Searches until the first fault or the end of the budget. It runs at least one execution. */
  public Optional<Finding> find() {
    return sampling
        .run(this::nextTrial, () -> lab.executions() > 0 && isSpent(SAMPLING_SHARE))
        .or(this::enumerate)
        .or(() -> sampling.run(this::nextTrial, () -> isSpent(1)));
  }

  public Coverage coverage() {
    return new Coverage(
        sampling.programs(),
        lab.executions() - exhaustiveExecutions,
        smallest.size(),
        List.copyOf(exhaustion.completed.values()),
        exhaustion.begun,
        sizings.varied(),
        lab.subject().coverage());
  }

  /** Shrinks a finding, and replaces it by one under a stronger model if there is one. */
  public Finding refine(Finding found) {
    long effort = Math.max(RETRY_EXECUTIONS, Math.min(lab.executions(), 4L * RETRY_EXECUTIONS));
    Finding best = shrink(found);
    while (best.model() != MemoryModel.SC) {
      Optional<Finding> stronger = retry(best, found.trial(), effort);
      if (stronger.isEmpty()) {
        break;
      }
      best = shrink(stronger.get());
    }
    if (given.isPresent()) {
      return best;
    }
    Trial lettered = best.trial().with(best.trial().scenario().lettered());
    return lab.follow(lettered, best.model(), best.choices()).orElse(best);
  }

  private Optional<Finding> enumerate() {
    long before = lab.executions();
    Optional<Finding> finding = exhaustion.run(bounds, () -> isSpent(1));
    exhaustiveExecutions = lab.executions() - before;
    return finding;
  }

  private Finding shrink(Finding finding) {
    // An execution that does not end is a hundred times as long as one that does.
    int effort = SHRINK_EXECUTIONS / (finding.fault().kind() == Fault.Kind.LIVELOCK ? 40 : 1);
    return new Shrinker(this, finding, after(effort)).shrink();
  }

  /** Looks for a fault under the next stronger model: in this trial first, then in any. */
  private Optional<Finding> retry(Finding finding, Trial unshrunk, long effort) {
    MemoryModel model = finding.model() == MemoryModel.PSO ? MemoryModel.TSO : MemoryModel.SC;
    Bounds stronger = bounds.under(model).seeded(bounds.seed() + 1);
    Sampling again = new Sampling(lab, repertoire, stronger);
    Trial trial = finding.trial();
    return lab.follow(trial, model, finding.choices())
        .or(() -> again.explore(trial, RETRY_SCHEDULES, () -> false))
        .or(() -> again.explore(unshrunk, RETRY_SCHEDULES / 4, () -> false))
        .or(() -> new Exhaustion(lab, List.of(trial)).run(stronger, after(RETRY_SCHEDULES)))
        .or(() -> again.run(this::nextTrial, after(effort)));
  }

  private BooleanSupplier after(long executions) {
    long end = lab.started() + executions;
    return () -> lab.started() >= end;
  }

  private Trial nextTrial(SplittableRandom random) {
    Theme theme = Theme.draw(random, repertoire);
    Sizing sizing =
        theme.isLean()
            ? sizings.drawLean(random, theme == Theme.BULK)
            : sizings.draw(random, theme == Theme.GANG);
    int heap = (int) sizing.heap().bytes();
    Scenario scenario =
        given.orElseGet(() -> generator.next(random, theme, heap, sizing.workers()));
    return new Trial(scenario, sizing);
  }

  private boolean isSpent(double share) {
    return bounds.executions().isPresent()
        ? (double) lab.executions() >= share * (double) bounds.executions().getAsLong()
        : (double) (System.nanoTime() - began) >= share * (double) bounds.time().toNanos();
  }
}
