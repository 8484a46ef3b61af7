package dev.tricolor.stress;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.stress.internal.explorer.check.Checker;
import dev.tricolor.stress.internal.explorer.check.Verdict;
import dev.tricolor.stress.internal.explorer.check.VerdictText;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.subject.Target;
import dev.tricolor.stress.model.MemoryModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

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

  private final Target target;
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
    public boolean foundFault() {
      return memory.isPresent();
    }
  }

  private Check(Target target, Bounds bounds, Optional<Scenario> scenario) {
    this.target = target;
    this.bounds = bounds;
    this.scenario = scenario;
  }

  /** A collector with its default barriers. */
  public static Check of(String collector) {
    ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Check.class.getClassLoader());
    return new Check(
        new Target(loader, collector, List.of(), Map.of()),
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
    return with(new Catalog(target.loader()).barrier(name));
  }

  /** Fixes a setting, which the search then does not vary. */
  public Check set(String name, String value) {
    Map<String, String> settings = new LinkedHashMap<>(target.settings());
    settings.put(name, value);
    return new Check(
        new Target(target.loader(), target.collector(), target.barriers(), settings),
        bounds,
        scenario);
  }

  /** The weakest model to search, with all that are stronger. The default is PSO. */
  public Check memory(MemoryModel weakest) {
    return new Check(target, bounds.under(weakest), scenario);
  }

  /** The default is 20,000. */
  public Check executions(long count) {
    return new Check(target, bounds.limitedTo(count), scenario);
  }

  public Check seed(long seed) {
    return new Check(target, bounds.seeded(seed), scenario);
  }

  /**
   * Searches the schedules of this scenario, in the text of {@code --scenario}, and of no other.
   */
  public Check scenario(String text) {
    return new Check(target, bounds, Optional.of(ScenarioReader.read("scenario", text)));
  }

  public Result run() {
    Verdict verdict = Checker.check(target, bounds, scenario);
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
    List<NamedBarrier> barriers =
        Stream.concat(target.barriers().stream(), Stream.of(barrier)).toList();
    return new Check(
        new Target(target.loader(), target.collector(), barriers, target.settings()),
        bounds,
        scenario);
  }
}
