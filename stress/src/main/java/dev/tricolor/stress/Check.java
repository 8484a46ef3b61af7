package dev.tricolor.stress;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.check.Checker;
import dev.tricolor.stress.internal.explorer.check.Verdict;
import dev.tricolor.stress.internal.explorer.check.VerdictText;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The explorer, for a test. One line is enough:
 *
 * <pre>{@code Check.of("cms", MyBarrier.class).assertNoneFound();}</pre>
 *
 * <p>It runs a fixed number of executions from a fixed seed, so its answer is the same on every
 * machine. An instance is immutable.
 */
public final class Check {
  private static final int DEFAULT_EXECUTIONS = 20_000;

  private final Catalog catalog;

  /** It has no barriers until some are added. */
  private final Setup setup;

  private final Bounds bounds;
  private final Optional<Scenario> scenario;

  /**
   * What a check found.
   *
   * @param memory the strongest model under which a fault showed; empty if none was found
   * @param executions until the fault, or in all
   * @param steps the story of the fault
   * @param text all that {@code tricolor check} would print
   */
  public record Result(
      Optional<MemoryModel> memory, long executions, List<String> steps, String text) {
    /** Whether any execution failed. */
    public boolean foundFault() {
      return memory.isPresent();
    }
  }

  private Check(Catalog catalog, Setup setup, Bounds bounds, Optional<Scenario> scenario) {
    this.catalog = catalog;
    this.setup = setup;
    this.bounds = bounds;
    this.scenario = scenario;
  }

  /** A collector with its default barriers. */
  public static Check of(String collector) {
    ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Check.class.getClassLoader());
    Catalog catalog = new Catalog(loader);
    return new Check(
        catalog,
        new Setup(catalog.collector(collector), List.of(), Map.of()),
        Bounds.DEFAULT.limitedTo(DEFAULT_EXECUTIONS),
        Optional.empty());
  }

  /** A collector with this barrier in place of its default list. */
  public static Check of(String collector, Class<? extends Barrier> barrier) {
    return of(collector).barrier(barrier);
  }

  /** Adds a barrier. The barriers added replace the collector's whole default list. */
  public Check barrier(Class<? extends Barrier> type) {
    return with(NamedBarrier.of(type));
  }

  /** Adds a built-in barrier. */
  public Check barrier(String name) {
    return with(catalog.barrier(name));
  }

  /** Fixes a setting, which the search then does not vary. */
  public Check set(String name, String value) {
    return new Check(catalog, setup.with(name, value), bounds, scenario);
  }

  /** The weakest model to search, with all that are stronger. The default is ARM. */
  public Check memory(MemoryModel weakest) {
    return new Check(catalog, setup, bounds.under(weakest), scenario);
  }

  /** The default is 20,000. */
  public Check executions(long count) {
    return new Check(catalog, setup, bounds.limitedTo(count), scenario);
  }

  /** Chooses the programs and the schedules. The same seed gives the same search. */
  public Check seed(long seed) {
    return new Check(catalog, setup, bounds.seeded(seed), scenario);
  }

  /**
   * Searches the schedules of this scenario, in the text of {@code --scenario}, and of no other.
   */
  public Check scenario(String text) {
    return new Check(catalog, setup, bounds, Optional.of(ScenarioReader.read("scenario", text)));
  }

  /** Searches until the first fault, or until the executions are used up. */
  public Result run() {
    Setup whole = catalog.setup(setup.collector(), setup.barriers(), setup.settings());
    Verdict verdict = Checker.check(whole, bounds, scenario);
    return new Result(
        verdict.model(), verdict.executions(), verdict.steps(), VerdictText.of(verdict));
  }

  /** Throws an {@link AssertionError} with the story, if there is one to tell. */
  public void assertNoneFound() {
    Result result = run();
    if (result.foundFault()) {
      throw new AssertionError(result.text());
    }
  }

  private Check with(NamedBarrier barrier) {
    return new Check(catalog, setup.plus(barrier), bounds, scenario);
  }
}
