package dev.tricolor.stress.internal.conformance;

import dev.tricolor.config.Settings;
import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Trait;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.internal.HeapBuilders;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.conformance.ConformanceCase.Round;
import dev.tricolor.stress.internal.conformance.ConformanceResult.FailedCase;
import dev.tricolor.stress.internal.setup.Setups;
import dev.tricolor.stress.internal.setup.SmallSettings;
import dev.tricolor.stress.internal.soak.Deadline;
import dev.tricolor.support.internal.plugin.Culprit;
import dev.tricolor.support.internal.text.Shell;
import dev.tricolor.support.internal.text.Sizes;
import dev.tricolor.workload.internal.stage.ThreadedStage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Runs the cases on the setups of one collector, until one fails. An instance runs once. */
public final class ConformanceSuite {
  /** When a case counts as hung. Most take a few milliseconds. */
  public static final Duration TIMEOUT = Duration.ofMinutes(1);

  private static final String HEAP = "heap";
  private static final Map<String, String> USUAL =
      Map.of("verify", "on", "stack-size", "4k", "max-handles", "4096", "max-types", "128");

  /** More than any case allocates in all. */
  private static final long AMPLE_HEAP = 4 << 20;

  /** A copy reserve or fragmentation may exhaust a tiny heap, which is then doubled. */
  private static final int MOST_DOUBLINGS = 3;

  private final Setup asked;
  private final long seed;
  private final List<String> options;
  private final Deadline deadline;
  private final Map<String, Integer> passed = new LinkedHashMap<>();

  // What is being tried, for the report of a failure or a hang.
  private volatile String caseName = "building a heap";
  private volatile Setup setup;
  private volatile Map<String, String> settings;

  /**
   * @param asked with no barriers for the collector's own
   * @param options the words that name the user's plug-ins and barriers, for a command
   */
  public ConformanceSuite(Setup asked, long seed, List<String> options, Duration timeout) {
    if (asked.settings().containsKey(HEAP)) {
      throw new BadInputException("the conformance suite chooses '" + HEAP + "' itself");
    }
    this.asked = asked;
    this.seed = seed;
    this.options = options;
    this.deadline = new Deadline(timeout);
    this.setup = asked;
    this.settings = asked.settings();
    ConformanceCase.ALL.forEach(each -> passed.put(each.name(), 0));
  }

  /** Throws only if the collector refuses the barriers or the settings that were asked for. */
  public ConformanceResult run(Catalog catalog) {
    List<Setup> setups = List.of();
    List<String> done = new ArrayList<>();
    List<FailedCase> failures = List.of();
    try {
      setup = deadline.call(() -> catalog.setup(asked.collector(), asked.barriers(), settings));
      setups = deadline.call(() -> Setups.of(catalog, asked));
      for (Setup each : setups) {
        setup = each;
        runCases(done.isEmpty());
        done.add(setup.title() + (setup.settings().isEmpty() ? "" : " " + setup.settings()));
      }
    } catch (RuntimeException | Error thrown) {
      if (thrown instanceof BadInputException && setups.isEmpty()) {
        throw thrown;
      }
      failures =
          List.of(new FailedCase(caseName, setup.title(), settings, explain(thrown), command()));
    }
    String verdict = failures.isEmpty() ? "none-found" : "fault";
    return new ConformanceResult(
        ConformanceResult.FORMAT, asked.collector(), seed, verdict, done, passed, failures);
  }

  /**
   * The first setup gets every round, and the others a quarter. Another barrier changes only what
   * the random cases try. A round's seed does not depend on the rest, so a command can repeat it.
   */
  private void runCases(boolean first) {
    Set<Trait> traits = setup.design().traits(new Settings(setup.settings()));
    for (ConformanceCase each : ConformanceCase.ALL) {
      caseName = each.name();
      int rounds = first ? each.rounds().size() : (each.rounds().size() + 3) / 4;
      for (int i = 0; i < rounds && each.appliesTo(traits); i++) {
        Round round = each.rounds().get(i);
        if (first || round.small() || !setup.settings().isEmpty()) {
          long own = 31 * seed + Objects.hash(setup.title(), setup.settings(), caseName, i);
          boolean needsAll = round.small() && traits.contains(Trait.LEAKS);
          growUntilItFits(each, round, needsAll ? AMPLE_HEAP : round.heapKilobytes() << 10, own);
          passed.merge(caseName, 1, Integer::sum);
        }
      }
    }
  }

  private void growUntilItFits(ConformanceCase each, Round round, long leastBytes, long roundSeed) {
    int doublings = 0;
    for (long bytes = leastBytes; ; bytes *= 2) {
      Setup sized = setup.with(USUAL).with(setup.settings()).with(HEAP, Sizes.format(bytes));
      settings = sized.settings();
      try {
        if (bytes > Heap.MAX_BYTES / 64 || deadline.call(() -> DryRun.accepts(sized))) {
          deadline.call(() -> runOnce(each, round, sized, roundSeed));
          return;
        }
      } catch (HeapExhaustedException full) {
        if (++doublings > MOST_DOUBLINGS) {
          throw full;
        }
      }
    }
  }

  private CaseRun runOnce(ConformanceCase each, Round round, Setup sized, long roundSeed) {
    Setup drawn =
        round.small() ? SmallSettings.draw(sized, new SplittableRandom(roundSeed)) : sized;
    settings = drawn.settings();
    List<GcEvent> events = Collections.synchronizedList(new ArrayList<>());
    try (Heap heap = HeapBuilders.of(drawn).listener(events::add).open();
        ThreadedStage stage =
            new ThreadedStage(heap, round.threads(), roundSeed, (who, nanos) -> {});
        Mutator main = heap.attach()) {
      CaseRun run = new CaseRun(stage, main, drawn.design().traits(new Settings(settings)), events);
      each.body().accept(run);
      return run;
    }
  }

  private static String explain(Throwable thrown) {
    Throwable root =
        Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
            .limit(20)
            .reduce(thrown, (outer, inner) -> inner);
    return root instanceof HeapFault
            || root instanceof HeapExhaustedException
            || root instanceof Deadline.Overdue
        ? String.valueOf(root.getMessage())
        : Culprit.nearest(root).map(Culprit::toString).orElse("the JDK") + " threw " + root;
  }

  private String command() {
    return "tricolor check --conformance --seed "
        + seed
        + " "
        + Shell.line(Setups.words(setup, options));
  }
}
