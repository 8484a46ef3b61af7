package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.HeapOptions;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.support.internal.text.Sizes;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The heaps that a subject is tried on. Sizes go down to a few words, where every slow path is
 * common. Nothing is varied that the user fixed, or that changes what a barrier may rely on.
 */
public final class Sizings {
  private static final long MAX_HEAP = 1 << 20;
  private static final long MAX_ARENA = 8 << 20;

  /** Room for arrays of a thousand slots, which overflow buffers of a realistic size. */
  private static final long LARGE_HEAP = 32 << 10;

  private static final int ATTEMPTS = 8;
  private static final Set<String> WORKERS = Set.of("gc-threads", "concurrent-threads");

  private static final Pattern SEEN_BY_BARRIERS =
      Pattern.compile("card-size|.*(page|region)-size|log-.*|compressed-refs");

  /** The first pattern that matches a setting's name gives its values; a repeat is likelier. */
  private static final List<Map.Entry<String, String>> VARIED =
      List.of(
          Map.entry("stack-size|.*young-size|min-free-percent", ""),
          Map.entry("card-size", "8 8 16 16 32 64 128"),
          Map.entry(".*(page|region)-size", "32 64 128 256 512"),
          Map.entry("large-object-size", "8 24 64 256"),
          Map.entry("slice-size", "8 64 4096 4096"),
          Map.entry("max-tenuring-threshold", "0 1 2"),
          Map.entry("survivor-ratio|new-ratio", "1 2"),
          Map.entry("live-threshold-percent", "50 100 100"),
          Map.entry("copy-failure-percent", "20 60 60 70 100"),
          Map.entry("reserve-percent", "0 10"),
          Map.entry("refinement-rounds", "0 1 4"),
          Map.entry("train-cars|popular-references|scan-ratio|buckets", "1 1 2 3"),
          Map.entry("reclaim-every", "16 64 4096"),
          Map.entry("copy-run|chunk-slots", "1 2 3 1024 1024"),
          Map.entry("compressed-refs|pacing|resize-plabs", "on off"),
          Map.entry(".*-(entries|buffers|slots|cards)", "1 2 4"),
          Map.entry(".*-size", "8 16 32 64 128"),
          Map.entry(".*-percent", "0 1 50 100"));

  private final ProbedSetup subject;
  private final Map<String, String> fixed;
  private final Map<String, List<String>> choices = new TreeMap<>();
  private final Sizing plain;

  /** At most this many collector workers are used. */
  public Sizings(ProbedSetup subject, int workers) {
    this.subject = subject;
    this.fixed = subject.setup().settings();
    Sizing found = smallestHeap();
    for (String preferred :
        List.of(
            "gc-threads=1",
            "concurrent-threads=1",
            "concurrent-threads=0",
            "slice-size=4096",
            "live-threshold-percent=100",
            "heap-waste-percent=0")) {
      String[] pair = preferred.split("=", 2);
      found = with(found, pair[0], pair[1]).orElse(found);
    }
    this.plain = found;
    for (Settings.Effective each : subject.measure(plain.settings()).settings().effective()) {
      String name = each.setting().name();
      List<String> values =
          candidates(name, workers).filter(value -> with(plain, name, value).isPresent()).toList();
      if (!values.isEmpty()) {
        choices.put(name, values);
      }
    }
  }

  /** The smallest heap, with one worker and otherwise the collector's own defaults. */
  public Sizing plain() {
    return plain;
  }

  /** The settings that {@link #draw} varies. */
  public List<String> varied() {
    return List.copyOf(choices.keySet());
  }

  public Sizing draw(SplittableRandom random, boolean allWorkers) {
    return draw(
        (name, values) ->
            allWorkers && WORKERS.contains(name)
                ? values.get(values.size() - 1)
                : pick(random, values, 67));
  }

  /** One worker, and few changes but to what barriers see. */
  public Sizing drawLean(SplittableRandom random, boolean roomy) {
    return draw(
        (name, values) -> {
          if (WORKERS.contains(name)) {
            return values.contains("1") ? pick(random, List.of("1"), 15) : null;
          } else if (name.equals("heap")) {
            // The values ascend, and a large heap is slow to build.
            int half = values.size() / 2;
            return roomy
                ? pick(random, values.subList(half, values.size()), 80)
                : pick(random, values.subList(0, half + 1), 50);
          }
          return pick(random, values, SEEN_BY_BARRIERS.matcher(name).matches() ? 60 : 20);
        });
  }

  private static @Nullable String pick(SplittableRandom random, List<String> values, int percent) {
    return random.nextInt(100) < percent ? values.get(random.nextInt(values.size())) : null;
  }

  private Sizing draw(BiFunction<String, List<String>, @Nullable String> picker) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Map<String, String> settings = new TreeMap<>(plain.settings());
      choices.forEach(
          (name, values) -> {
            String value = picker.apply(name, values);
            if (value != null) {
              settings.put(name, value);
            }
          });
      Optional<Sizing> accepted = accept(settings);
      if (accepted.isPresent()) {
        return accepted.get();
      }
    }
    return plain;
  }

  /** The settings that differ from the plain ones. */
  public Map<String, String> unusual(Sizing sizing) {
    Map<String, String> unusual = new TreeMap<>(sizing.settings());
    unusual.entrySet().removeAll(plain.settings().entrySet());
    return unusual;
  }

  /** The same with one setting as it is in the plain heap, if the collector accepts that. */
  public Optional<Sizing> reset(Sizing sizing, String name) {
    Map<String, String> settings = new TreeMap<>(sizing.settings());
    settings.compute(name, (unused, value) -> plain.settings().get(name));
    return accept(settings);
  }

  /** The same with one setting changed, unless the user fixed it or the collector refuses. */
  public Optional<Sizing> with(Sizing sizing, String name, String value) {
    Map<String, String> settings = new TreeMap<>(sizing.settings());
    settings.put(name, value);
    return fixed.containsKey(name) ? Optional.empty() : accept(settings);
  }

  /** Exactly these settings. It throws if they are refused, or are too large to search. */
  public static Sizing measure(ProbedSetup subject, Map<String, String> settings) {
    long heap = HeapOptions.heapRange(new Settings(settings)).bytes();
    if (heap > MAX_HEAP) {
      throw new BadInputException(
          "check builds a heap for every execution, so heap can be at most "
              + Sizes.format(MAX_HEAP)
              + ", not "
              + Sizes.format(heap));
    }
    Machine machine = subject.measure(settings);
    if (machine.arena().size() > MAX_ARENA) {
      throw new BadInputException(
          "these settings need "
              + Sizes.format(machine.arena().size())
              + " of memory for every execution; check allows "
              + Sizes.format(MAX_ARENA));
    }
    return new Sizing(
        Collections.unmodifiableMap(new TreeMap<>(settings)),
        machine.heap(),
        machine.arena().size(),
        machine.settings().effective().stream()
            .filter(each -> WORKERS.contains(each.setting().name()))
            .mapToInt(each -> (Integer) each.value())
            .reduce(1, Math::max));
  }

  private Stream<String> candidates(String name, int workers) {
    long heap = plain.heap().bytes();
    return switch (name) {
      case "heap" ->
          Stream.of(
                  heap / 2,
                  heap,
                  heap,
                  2 * heap,
                  2 * heap,
                  8 * heap,
                  8 * heap,
                  Math.max(heap, LARGE_HEAP))
              .map(String::valueOf);
      case "gc-threads" -> IntStream.rangeClosed(1, workers).mapToObj(String::valueOf);
      case "concurrent-threads" -> Stream.of(0, 0, 1, workers).map(String::valueOf);
      default ->
          VARIED.stream()
              .filter(rule -> name.matches(rule.getKey()))
              .limit(1)
              .flatMap(rule -> Pattern.compile(" ").splitAsStream(rule.getValue()))
              .filter(value -> !value.isEmpty());
    };
  }

  private Sizing smallestHeap() {
    Map<String, String> settings = new TreeMap<>();
    settings.put("max-threads", String.valueOf(Scenario.MAX_MUTATORS + 1));
    settings.put("max-types", String.valueOf(Scenario.MAX_NODES + 1));
    settings.put("max-handles", String.valueOf(Scenario.MAX_NODES));
    settings.put("stack-size", "256");
    settings.put("min-free-percent", "0");
    for (long heap = 1024; ; heap *= 2) {
      settings.put("heap", String.valueOf(heap));
      settings.putAll(fixed);
      try {
        return measure(subject, settings);
      } catch (BadInputException refused) {
        if (heap == MAX_HEAP || fixed.containsKey("heap")) {
          throw refused;
        }
      }
    }
  }

  private Optional<Sizing> accept(Map<String, String> settings) {
    try {
      return Optional.of(measure(subject, settings));
    } catch (BadInputException refused) {
      return Optional.empty();
    }
  }
}
