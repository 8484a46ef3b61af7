package dev.tricolor.bench.internal.cost;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.bench.internal.cost.CostResult.Cost;
import dev.tricolor.bench.internal.meter.OtherLoad;
import dev.tricolor.bench.internal.run.HostMachine;
import dev.tricolor.bench.internal.stats.Mean;
import dev.tricolor.config.Settings;
import dev.tricolor.internal.plugin.CompiledSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;

/**
 * Measures barriers against no barrier. Each round measures every figure once, in an order of its
 * own, so a drift of the machine widens the intervals and favours nobody.
 */
public final class CostRun {
  private final CostResult.Config config;
  private final List<Cell> cells = new ArrayList<>();

  private record Cell(
      Subject subject, Scenario scenario, Optional<Double> slowPaths, List<Double> rounds) {
    boolean isComparableTo(Cell other) {
      return scenario == other.scenario && subject.collector().equals(other.subject.collector());
    }
  }

  /** Rehearses every scenario, and measures nothing yet. */
  public CostRun(List<Subject> subjects, CostResult.Config config) {
    this.config = config;
    for (Subject subject : subjects) {
      for (Scenario scenario :
          config.twoThreads()
              ? List.of(Scenario.ONE_LINE, Scenario.SEPARATE_LINES)
              : subject.scenarios()) {
        add(subject.baseline(), scenario);
        add(subject, scenario);
      }
    }
  }

  /** Tells {@code progress} of each JVM before it starts. */
  public CostResult run(List<Path> pluginPath, Consumer<String> progress) {
    Optional<OtherLoad> before = OtherLoad.now();
    try {
      Path scratch = Files.createTempDirectory("tricolor-cost");
      try {
        measure(pluginPath, scratch, progress);
      } finally {
        IoUtil.delete(scratch.toFile(), true);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new CostResult(
        CostResult.FORMAT,
        config,
        Fork.percentile(config.twoThreads() ? 2 : 1),
        HostMachine.current(),
        before.flatMap(then -> OtherLoad.now().map(now -> now.coresSince(then))).orElse(null),
        cells.stream().map(this::cost).toList());
  }

  private void add(Subject subject, Scenario scenario) {
    boolean known =
        cells.stream()
            .anyMatch(
                cell ->
                    cell.scenario == scenario
                        && cell.subject.collector().equals(subject.collector())
                        && cell.subject.barriers().equals(subject.barriers()));
    if (!known) {
      Optional<Double> slowPaths = Rehearsal.slowPathsPerStore(subject, scenario);
      cells.add(new Cell(subject, scenario, slowPaths, new ArrayList<>()));
    }
  }

  private void measure(List<Path> pluginPath, Path scratch, Consumer<String> progress) {
    int started = 0;
    for (int round = 0; round < config.rounds(); round++) {
      List<Cell> order = new ArrayList<>(cells);
      Collections.shuffle(order, new Random(round));
      for (Cell cell : order) {
        progress.accept("JVM " + ++started + " of " + config.rounds() * cells.size());
        Map<String, String> shipment = Shipment.pack(cell.subject, pluginPath, scratch);
        cell.rounds.add(Fork.measure(shipment, cell.scenario, config.millis()));
      }
    }
  }

  private Cost cost(Cell cell) {
    Map<String, Object> settings = new LinkedHashMap<>();
    for (Settings.Effective each : cell.subject.builder(cell.scenario).describe().settings()) {
      settings.put(each.setting().name(), each.value());
    }
    List<NamedBarrier> none = cell.subject.baseline().barriers();
    return new Cost(
        cell.subject.label(),
        cell.subject.collector(),
        cell.scenario,
        settings,
        cell.slowPaths.orElse(null),
        List.copyOf(cell.rounds),
        Mean.of(cell.rounds),
        over(cell, other -> other.barriers().equals(none)),
        over(cell, other -> isBuiltIn(other) && classes(other).equals(classes(cell.subject))));
  }

  private @Nullable Mean over(Cell cell, Predicate<Subject> isPeer) {
    return cells.stream()
        .filter(other -> !other.equals(cell) && other.isComparableTo(cell))
        .filter(other -> isPeer.test(other.subject))
        .map(other -> Mean.ofDifferences(cell.rounds, other.rounds))
        .findFirst()
        .orElse(null);
  }

  private static boolean isBuiltIn(Subject subject) {
    return subject.barriers().stream()
        .noneMatch(barrier -> barrier.type().getClassLoader() instanceof CompiledSource);
  }

  private static List<String> classes(Subject subject) {
    return subject.barriers().stream().map(barrier -> barrier.type().getName()).toList();
  }
}
