package dev.tricolor.stress;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.conformance.ConformanceResult;
import dev.tricolor.stress.internal.conformance.ConformanceSuite;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The conformance suite, for a test. One line is enough:
 *
 * <pre>{@code Conformance.of("sticky-immix").assertConforms();}</pre>
 *
 * <p>It tries the collector with every built-in barrier that it accepts, and in every variant that
 * its flags and choices select. A barrier or a setting narrows that to one setup. The threads are
 * real, so a seed fixes everything but their schedule. An instance is immutable.
 */
public final class Conformance {
  private final Catalog catalog;
  private final Setup setup;
  private final long seed;

  private Conformance(Catalog catalog, Setup setup, long seed) {
    this.catalog = catalog;
    this.setup = setup;
    this.seed = seed;
  }

  /** A collector that is built in, or that a service file on the class path names. */
  public static Conformance of(String collector) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    Catalog catalog =
        new Catalog(Objects.requireNonNullElse(loader, Conformance.class.getClassLoader()));
    return new Conformance(
        catalog, new Setup(catalog.collector(collector), List.of(), Map.of()), 1);
  }

  /** Adds a barrier. The barriers added replace the collector's whole default list. */
  public Conformance barrier(Class<? extends Barrier> type) {
    return new Conformance(catalog, setup.plus(NamedBarrier.of(type)), seed);
  }

  /** Adds a barrier by name. */
  public Conformance barrier(String name) {
    return new Conformance(catalog, setup.plus(catalog.barrier(name)), seed);
  }

  /** Fixes a setting, which the suite then does not vary. */
  public Conformance set(String name, String value) {
    return new Conformance(catalog, setup.with(name, value), seed);
  }

  /** Chooses other programs and other small values. The default is 1. */
  public Conformance seed(long other) {
    return new Conformance(catalog, setup, other);
  }

  /** Runs the suite, and throws an {@link AssertionError} that tells of the first failed case. */
  public void assertConforms() {
    ConformanceResult result =
        new ConformanceSuite(setup, seed, List.of(), ConformanceSuite.TIMEOUT).run(catalog);
    if (!result.failures().isEmpty()) {
      throw new AssertionError(result.text());
    }
  }
}
