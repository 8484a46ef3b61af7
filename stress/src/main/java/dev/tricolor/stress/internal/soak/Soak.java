package dev.tricolor.stress.internal.soak;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Trait;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.setup.Setups;
import dev.tricolor.stress.internal.setup.SmallSettings;
import dev.tricolor.support.internal.text.Shell;
import dev.tricolor.support.internal.text.Sizes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Draws {@code run} commands and executes them. Each starts in a heap that is likely too small,
 * which grows until the run fits: so clean exhaustion is tried, then a heap near the minimum, and
 * last one with room.
 */
public final class Soak {
  private static final int MAX_THREADS = 32;
  private static final int MAX_FAILURES = 20;
  private static final long MIN_HEAP = 4096;

  /** Several times what any job allocates in all. */
  private static final long AMPLE_HEAP = 128L << 20;

  private final SoakResult.Config config;
  private final Map<String, List<Setup>> setups;
  private final Deadline deadline;
  private final Function<List<String>, RunOutcome> commands;
  private final Consumer<SoakResult.Failure> onFailure;
  private final Map<String, Long> runsByCollector = new TreeMap<>();
  private final List<SoakResult.Failure> failures = new ArrayList<>();
  private final String baseline = baseline();
  private long exhausted;
  private long collections;
  private long allocatedBytes;
  private boolean hung;

  /**
   * @param options further words for every command
   * @param commands executes one command line
   */
  public Soak(
      List<Setup> setups,
      List<String> options,
      long seed,
      Duration budget,
      Duration timeout,
      Function<List<String>, RunOutcome> commands,
      Consumer<SoakResult.Failure> onFailure) {
    this.setups =
        setups.stream()
            .collect(Collectors.groupingBy(Setup::collector, TreeMap::new, Collectors.toList()));
    this.config =
        new SoakResult.Config(
            List.copyOf(this.setups.keySet()),
            options,
            seed,
            budget.toMillis() / 1e3,
            timeout.toMillis() / 1e3);
    this.deadline = new Deadline(timeout);
    this.commands = commands;
    this.onFailure = onFailure;
  }

  /** It ends early after many failures, and at a hang, whose threads would disturb later runs. */
  public SoakResult run() {
    long start = System.nanoTime();
    SplittableRandom random = new SplittableRandom(config.seed());
    double seconds;
    do {
      tryOne(random.split());
      seconds = (System.nanoTime() - start) / 1e9;
    } while (seconds < config.budgetSeconds() && !hung && failures.size() < MAX_FAILURES);
    return new SoakResult(
        SoakResult.FORMAT,
        config,
        failures.isEmpty() ? "none-found" : "fault",
        seconds,
        runsByCollector.values().stream().mapToLong(Long::longValue).sum(),
        exhausted,
        collections,
        allocatedBytes,
        runsByCollector,
        failures);
  }

  private void tryOne(SplittableRandom random) {
    Setup setup = any(Objects.requireNonNull(setups.get(any(config.collectors(), random))), random);
    int threads = 1 + random.nextInt(MAX_THREADS >> random.nextInt(4));
    SoakWorkload job = SoakWorkload.draw(random, threads);
    List<String> plain = job.words();
    plain.addAll(List.of("--collector", baseline, "--heap", Sizes.format(AMPLE_HEAP)));
    RunOutcome expected = execute(plain);
    if (expected.kind() != RunOutcome.Kind.DONE) {
      fail(plain, expected);
      return;
    }
    boolean small = random.nextInt(3) > 0;
    double growth = random.nextDouble(1.2, 1.7);
    for (long heap = Math.max(MIN_HEAP, job.liveBytes()); ; heap = (long) (heap * growth)) {
      List<String> words = words(job, setup, threads, heap, small, random);
      RunOutcome outcome = execute(words);
      if (!needsRoom(outcome) || heap >= AMPLE_HEAP) {
        if (judge(setup, words, outcome, expected.text())) {
          // Near the minimum a collector mostly falls back; with room it takes its usual paths.
          long roomy = (long) (heap * random.nextDouble(1.5, 3));
          words = words(job, setup, threads, roomy, small, random);
          outcome = execute(words);
          if (!needsRoom(outcome)) {
            judge(setup, words, outcome, expected.text());
          }
        }
        return;
      }
      exhausted += outcome.kind() == RunOutcome.Kind.EXHAUSTED ? 1 : 0;
    }
  }

  /** The collector that gives the right checksums: all that it does is leak. */
  private static String baseline() {
    return Setups.defaults()
        .filter(setup -> setup.design().traits(new Settings(Map.of())).equals(Set.of(Trait.LEAKS)))
        .findFirst()
        .orElseThrow()
        .collector();
  }

  private RunOutcome execute(List<String> words) {
    try {
      return deadline.call(() -> commands.apply(words));
    } catch (Deadline.Overdue hang) {
      return RunOutcome.failed(RunOutcome.Kind.HUNG, String.valueOf(hang.getMessage()));
    }
  }

  private List<String> words(
      SoakWorkload job,
      Setup setup,
      int threads,
      long heap,
      boolean small,
      SplittableRandom random) {
    Setup sized =
        setup
            .with("heap", Sizes.format(heap & -1024L))
            .with("max-threads", Integer.toString(2 * threads + 2))
            .with("stack-size", "8k")
            // With less free, a run would verify one full collection after another for minutes.
            .with("min-free-percent", "10");
    List<String> words = job.words();
    words.addAll(List.of("--verify", "--threads", Integer.toString(threads)));
    words.addAll(Setups.words(small ? SmallSettings.draw(sized, random) : sized, config.options()));
    return words;
  }

  /** A tiny heap may be refused, as too small for the collector's parts. */
  private static boolean needsRoom(RunOutcome outcome) {
    return outcome.kind() == RunOutcome.Kind.EXHAUSTED || outcome.kind() == RunOutcome.Kind.REFUSED;
  }

  private boolean judge(Setup setup, List<String> words, RunOutcome outcome, String checksum) {
    if (outcome.kind() != RunOutcome.Kind.DONE) {
      fail(words, outcome);
    } else if (!outcome.text().equals(checksum)) {
      String what =
          "the checksum is " + outcome.text() + ", but " + checksum + " without collections";
      fail(words, RunOutcome.failed(RunOutcome.Kind.FAULT, what));
    } else {
      runsByCollector.merge(setup.collector(), 1L, Long::sum);
      collections += outcome.collections();
      allocatedBytes += outcome.allocatedBytes();
      return true;
    }
    return false;
  }

  private void fail(List<String> words, RunOutcome outcome) {
    SoakResult.Failure failure =
        new SoakResult.Failure("tricolor " + Shell.line(words), outcome.text());
    hung = outcome.kind() == RunOutcome.Kind.HUNG;
    failures.add(failure);
    onFailure.accept(failure);
  }

  private static <T> T any(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
