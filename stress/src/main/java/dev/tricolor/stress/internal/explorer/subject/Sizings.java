package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.HeapOptions;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.trial.Apparatus;
import dev.tricolor.stress.internal.explorer.trial.Sizing;
import dev.tricolor.stress.internal.setup.SmallSettings;
import dev.tricolor.support.internal.text.Sizes;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The heaps that a subject is tried on. Sizes go down to a few words, where every slow path is
 * common. A setting is varied if it declares small values, unless the user fixed it.
 */
public final class Sizings {
  private static final long MAX_HEAP = 1 << 20;
  private static final long MAX_ARENA = 8 << 20;

  /** Room for arrays of a thousand slots, which overflow buffers of a realistic size. */
  private static final long LARGE_HEAP = 32 << 10;

  /** Garbage, loaders and classes, and a type for each of several instances. */
  private static final int OTHER_TYPES = 12;

  private static final int ATTEMPTS = 8;
  private static final String HEAP = "heap";
  private static final String IN_PAUSES = "gc-threads";
  private static final String BESIDE_MUTATORS = "concurrent-threads";
  private static final Set<String> WORKERS = Set.of(IN_PAUSES, BESIDE_MUTATORS);

  private final ProbedSetup subject;
  private final Map<String, String> fixed;
  private final Map<Setting<?>, List<String>> choices =
      new TreeMap<>(Comparator.comparing(Setting::name));
  private final Sizing plain;
  private final int workers;

  /** At most this many collector workers are used. */
  public Sizings(ProbedSetup subject, int workers) {
    this.subject = subject;
    this.workers = workers;
    this.fixed = subject.setup().settings();
    Sizing found = smallestHeap();
    found = with(found, IN_PAUSES, "1").orElse(found);
    found = with(found, BESIDE_MUTATORS, "1").orElse(found);
    found = with(found, BESIDE_MUTATORS, "0").orElse(found);
    for (Setting<?> setting : settingsOf(found)) {
      List<String> small = SmallSettings.valuesOf(setting, found.heap().bytes());
      if (setting.has(Setting.Hint.FIRST_IS_PLAIN) && !small.isEmpty()) {
        found = with(found, setting.name(), small.get(0)).orElse(found);
      }
    }
    this.plain = found;
    Sizing roomy = with(plain, HEAP, String.valueOf(LARGE_HEAP)).orElse(plain);
    for (Setting<?> setting : settingsOf(plain)) {
      List<String> values =
          candidates(setting)
              .filter(
                  value ->
                      with(plain, setting.name(), value)
                          .or(() -> with(roomy, setting.name(), value))
                          .isPresent())
              .toList();
      if (!values.isEmpty()) {
        choices.put(setting, values);
      }
    }
  }

  /** The smallest heap, with one worker and otherwise the collector's own defaults. */
  public Sizing plain() {
    return plain;
  }

  /** The settings that {@link #draw} varies. */
  public List<String> varied() {
    return choices.keySet().stream().map(Setting::name).toList();
  }

  public Sizing draw(SplittableRandom random, boolean allWorkers) {
    return draw(
        (setting, values) ->
            allWorkers && WORKERS.contains(setting.name())
                ? values.get(values.size() - 1)
                : pick(random, values, 67));
  }

  /** One worker, and few changes but to what barriers see. */
  public Sizing drawLean(SplittableRandom random, boolean roomy) {
    return draw(
        (setting, values) -> {
          if (WORKERS.contains(setting.name())) {
            return values.contains("1") ? pick(random, List.of("1"), 15) : null;
          } else if (setting.name().equals(HEAP)) {
            // The values ascend, and a large heap is slow to build.
            int half = values.size() / 2;
            return roomy
                ? pick(random, values.subList(half, values.size()), 80)
                : pick(random, values.subList(0, half + 1), 50);
          }
          return pick(random, values, setting.has(Setting.Hint.SEEN_BY_BARRIERS) ? 60 : 20);
        });
  }

  /** The same with the most workers in a pause, if the collector accepts that. */
  public Sizing withAllWorkers(Sizing sizing) {
    return with(sizing, IN_PAUSES, String.valueOf(workers)).orElse(sizing);
  }

  /** As a heap is measured: with the collector's own threads, and with sizes that are not tiny. */
  public Sizing drawMeasured(SplittableRandom random) {
    return draw(
        (setting, values) -> {
          if (setting.name().equals(BESIDE_MUTATORS)) {
            return values.contains("1") ? "1" : null;
          } else if (setting.name().equals(IN_PAUSES)) {
            return values.get(random.nextInt(values.size()));
          } else if (setting.name().equals(HEAP)) {
            return pick(random, values.subList(Math.max(0, values.size() - 3), values.size()), 100);
          }
          return setting.name().endsWith("-size") && random.nextInt(4) > 0
              ? values.stream()
                  .filter(value -> value.matches("\\d+"))
                  .max(Comparator.comparingLong(Long::parseLong))
                  .orElse(null)
              : null;
        });
  }

  private static @Nullable String pick(SplittableRandom random, List<String> values, int percent) {
    return random.nextInt(100) < percent ? values.get(random.nextInt(values.size())) : null;
  }

  private Sizing draw(BiFunction<Setting<?>, List<String>, @Nullable String> picker) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Map<String, String> settings = new TreeMap<>(plain.settings());
      for (Map.Entry<Setting<?>, List<String>> each : choices.entrySet()) {
        Optional.ofNullable(picker.apply(each.getKey(), each.getValue()))
            .ifPresent(value -> settings.put(each.getKey().name(), value));
      }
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
      String why = "check builds a heap for every execution, so heap can be at most %s, not %s";
      throw new BadInputException(why.formatted(Sizes.format(MAX_HEAP), Sizes.format(heap)));
    }
    Apparatus.Measurement machine = subject.apparatus().measure(settings);
    long arena = machine.arenaBytes();
    if (arena > MAX_ARENA) {
      String why = "these settings need %s of memory for every execution; check allows %s";
      throw new BadInputException(why.formatted(Sizes.format(arena), Sizes.format(MAX_ARENA)));
    }
    return new Sizing(
        Collections.unmodifiableMap(new TreeMap<>(settings)),
        machine.heap(),
        arena,
        machine.settings().stream()
            .filter(each -> WORKERS.contains(each.setting().name()))
            .mapToInt(each -> (Integer) each.value())
            .reduce(1, Math::max));
  }

  private List<Setting<?>> settingsOf(Sizing sizing) {
    return subject.apparatus().measure(sizing.settings()).settings().stream()
        .<Setting<?>>map(Settings.Effective::setting)
        .toList();
  }

  private Stream<String> candidates(Setting<?> setting) {
    long heap = plain.heap().bytes();
    long large = Math.max(heap, LARGE_HEAP);
    return switch (setting.name()) {
      case HEAP ->
          Stream.of(heap / 2, heap, heap, 2 * heap, 2 * heap, 8 * heap, 8 * heap, large)
              .map(String::valueOf);
      case IN_PAUSES -> IntStream.rangeClosed(1, workers).mapToObj(String::valueOf);
      case BESIDE_MUTATORS -> Stream.of(0, 0, 1, workers).map(String::valueOf);
      default -> SmallSettings.valuesOf(setting, heap).stream();
    };
  }

  private Sizing smallestHeap() {
    Map<String, String> settings = new TreeMap<>();
    settings.put("max-threads", String.valueOf(Scenario.MAX_MUTATORS + 1));
    settings.put("max-types", String.valueOf(Scenario.MAX_NODES + OTHER_TYPES));
    settings.put("max-handles", String.valueOf(Scenario.MAX_NODES));
    settings.put("stack-size", "256");
    settings.put("min-free-percent", "0");
    for (long heap = 1024; ; heap *= 2) {
      settings.put(HEAP, String.valueOf(heap));
      settings.putAll(fixed);
      try {
        return measure(subject, settings);
      } catch (BadInputException refused) {
        if (heap == MAX_HEAP || fixed.containsKey(HEAP)) {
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
