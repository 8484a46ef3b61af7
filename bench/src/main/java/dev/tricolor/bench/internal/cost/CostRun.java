package dev.tricolor.bench.internal.cost;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.bench.internal.cost.CostResult.Cost;
import dev.tricolor.bench.internal.experiment.stats.Mean;
import dev.tricolor.bench.internal.run.HostMachine;
import dev.tricolor.bench.internal.run.meter.OtherLoad;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.support.internal.plugin.CompiledSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Measures barriers against no barrier. Each round measures every figure once, in an order of its
 * own, so a drift of the machine widens the intervals and favours nobody.
 */
public final class CostRun {
  /** The most threads whose objects have their cards on one cache line. */
  public static final int MAX_THREADS = 32;

  private final CostResult.Config config;
  private final int threads;
  private final CostJvms fork;
  private final List<Cell> cells = new ArrayList<>();
  private final Set<String> cautions = new LinkedHashSet<>();

  /** One figure, with a timing and the load of other processes from each of its JVMs. */
  private record Cell(
      Contender subject,
      StoreScenario scenario,
      Map<String, Double> slowPaths,
      List<Timing> rounds,
      List<Double> otherCores) {
    Cell(Contender subject, StoreScenario scenario, Map<String, Double> slowPaths) {
      this(subject, scenario, slowPaths, new ArrayList<>(), new ArrayList<>());
    }

    boolean isComparableTo(Cell other) {
      return scenario == other.scenario
          && subject.setup().collector().equals(other.subject.setup().collector());
    }

    List<Double> nanos() {
      return rounds.stream().map(Timing::nanos).toList();
    }

    Set<Doubt> doubts() {
      return Doubt.about(rounds, otherCores.stream().mapToDouble(c -> c).average().orElse(0));
    }
  }

  /** With several threads, it times the scenarios of false sharing. */
  public CostRun(CostResult.Config config, int threads, CostJvms fork) {
    this.config = config;
    this.threads = threads;
    this.fork = fork;
  }

  /** Rehearses every subject before it times any. Tells {@code progress} of each step. */
  public CostResult run(List<Contender> subjects, Consumer<String> progress) {
    for (Contender subject : subjects) {
      progress.accept("rehearsing " + subject.label());
      plan(subject);
    }
    Supplier<Optional<Double>> others = OtherLoad.watch();
    measure(progress);
    return new CostResult(
        CostResult.FORMAT,
        config,
        JmhRun.percentile(threads),
        HostMachine.current(),
        others.get().orElse(null),
        List.copyOf(cautions),
        cells.stream().map(this::cost).toList());
  }

  private void plan(Contender subject) {
    List<StoreScenario> wanted =
        threads > 1
            ? List.of(StoreScenario.ONE_LINE, StoreScenario.SEPARATE_LINES)
            : subject.scenarios();
    // The subject goes first: settings that break the staging are then not laid to the baseline.
    List<Cell> own = rehearse(subject, wanted);
    if (!subject.isBaseline()) {
      cells.addAll(baseline(subject, own.stream().map(Cell::scenario).toList()));
    }
    cells.addAll(own);
    if (!own.isEmpty()) {
      cautions.addAll(subject.blindSpots(own.stream().map(Cell::slowPaths).toList()));
    }
  }

  /** A collector may refuse to run with no barrier, or break. Neither is the subject's fault. */
  private List<Cell> baseline(Contender subject, List<StoreScenario> scenarios) {
    try {
      Optional<Contender> none = subject.baseline();
      if (none.isPresent()) {
        return rehearse(none.get(), scenarios);
      }
    } catch (HeapFault needsItsBarrier) {
      // It is told as a refusal is.
    }
    String caution = "Collector %s cannot run without a barrier, so there is no time over none.";
    cautions.add(caution.formatted(subject.setup().collector()));
    return List.of();
  }

  /** Gives a cell for each of the scenarios that has none yet, and can be staged. */
  private List<Cell> rehearse(Contender subject, List<StoreScenario> scenarios) {
    List<StoreScenario> fresh = new ArrayList<>(scenarios);
    cells.stream()
        .filter(cell -> cell.subject.setup().collector().equals(subject.setup().collector()))
        .filter(cell -> cell.subject.setup().barriers().equals(subject.setup().barriers()))
        .forEach(cell -> fresh.remove(cell.scenario));
    if (fresh.isEmpty()) {
      return List.of();
    }
    Rehearsal.Findings findings = fork.rehearse(subject, fresh);
    String caution = "Scenario %s is left out for %s: %s.";
    findings
        .leftOut()
        .forEach((each, why) -> cautions.add(caution.formatted(each, subject.label(), why)));
    List<Cell> staged = new ArrayList<>();
    findings
        .slowPaths()
        .forEach((each, slowPaths) -> staged.add(new Cell(subject, each, slowPaths)));
    return staged;
  }

  private void measure(Consumer<String> progress) {
    int started = 0;
    for (int round = 0; round < config.rounds(); round++) {
      List<Cell> order = new ArrayList<>(cells);
      Collections.shuffle(order, new Random(round));
      for (Cell cell : order) {
        progress.accept("JVM " + ++started + " of " + config.rounds() * cells.size());
        Supplier<Optional<Double>> others = OtherLoad.watch();
        Timing timing = fork.measure(cell.subject, cell.scenario, threads, config.millis());
        others.get().ifPresent(cell.otherCores::add);
        cell.rounds.add(timing);
        timing.slowedBy().forEach(why -> cautions.add("The stores were slowed: " + why + "."));
      }
    }
  }

  private Cost cost(Cell cell) {
    Map<String, Object> settings =
        DryRun.effectiveSettings(Staging.setupFor(cell.subject.setup(), cell.scenario));
    Optional<Cell> baseline = peer(cell, Contender::isBaseline);
    Optional<Cell> builtIn =
        peer(cell, other -> isBuiltIn(other) && classes(other).equals(classes(cell.subject)));
    Set<Doubt> doubts = cell.doubts();
    if (Stream.concat(baseline.stream(), builtIn.stream()).anyMatch(p -> !p.doubts().isEmpty())) {
      doubts.add(Doubt.UNSETTLED_PEER);
    }
    Map<String, Optional<Double>> slowPaths = new LinkedHashMap<>();
    for (NamedBarrier barrier : cell.subject.setup().barriers()) {
      slowPaths.put(barrier.name(), Optional.ofNullable(cell.slowPaths.get(barrier.name())));
    }
    return new Cost(
        cell.subject.label(),
        cell.subject.setup().collector(),
        cell.scenario,
        settings,
        slowPaths.size() == cell.slowPaths.size()
            ? cell.slowPaths.values().stream().reduce(0.0, Double::sum)
            : null,
        slowPaths,
        cell.nanos(),
        Mean.of(cell.nanos()),
        baseline.map(other -> Mean.ofDifferences(cell.nanos(), other.nanos())).orElse(null),
        builtIn.map(other -> Mean.ofDifferences(cell.nanos(), other.nanos())).orElse(null),
        !doubts.isEmpty(),
        List.copyOf(doubts));
  }

  private Optional<Cell> peer(Cell cell, Predicate<Contender> isPeer) {
    return cells.stream()
        .filter(other -> !other.equals(cell) && other.isComparableTo(cell))
        .filter(other -> isPeer.test(other.subject))
        .findFirst();
  }

  private static boolean isBuiltIn(Contender subject) {
    return subject.setup().barriers().stream()
        .noneMatch(barrier -> barrier.type().getClassLoader() instanceof CompiledSource);
  }

  private static List<String> classes(Contender subject) {
    return subject.setup().barriers().stream().map(barrier -> barrier.type().getName()).toList();
  }
}
