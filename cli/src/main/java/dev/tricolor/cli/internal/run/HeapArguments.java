package dev.tricolor.cli.internal.run;

import dev.tricolor.cli.internal.flags.HotSpotFlags;
import dev.tricolor.cli.internal.flags.Remark;
import dev.tricolor.cli.internal.flags.Tuning;
import dev.tricolor.cli.internal.options.BarrierOptions;
import dev.tricolor.cli.internal.options.Choice;
import dev.tricolor.cli.internal.options.Choices;
import dev.tricolor.cli.internal.options.CollectorOptions;
import dev.tricolor.cli.internal.options.HeapChoice;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.HeapDescription;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Joins our own options and HotSpot's flags into one choice of heap. */
final class HeapArguments {
  /** Mutators beside the workload's threads, such as the one that runs finalizers. */
  private static final int SPARE_MUTATORS = 4;

  static final int MAX_THREADS = 1024;

  /** A Java program starts its threads without asking, so it gets room for at least so many. */
  static final int PROGRAMS_THREADS = 256;

  @Mixin CollectorOptions collector = new CollectorOptions();

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "The heap's size, such as 64m or 2g.")
  @Nullable String heap;

  @Option(
      names = "--gc-threads",
      paramLabel = "N",
      description = "The collector's parallel workers.")
  @Nullable String gcThreads;

  @Option(
      names = "--verify",
      description = "Check every access, and the heap at every pause. Times then mean nothing.")
  boolean verify;

  @Option(
      names = "--collect-every",
      paramLabel = "N",
      description = "Collect after every N allocations, to expose missing roots.")
  @Nullable String collectEvery;

  /** The cells of a plan are checked by one instance, and most share their choice with others. */
  private final Map<HeapChoice, HeapDescription> described = new HashMap<>();

  /** Checks the whole choice. A flag that is ignored, or taken otherwise than it reads, is told. */
  HeapChoice choice(HotSpotFlags flags, int threads, List<Choice> more, Consumer<Remark> tell) {
    HeapChoice chosen = withCollector(collector.choice(), flags);
    HeapDescription unflagged = described.computeIfAbsent(chosen, HeapArguments::describe);
    Map<String, Object> offered = new HashMap<>();
    unflagged.settings().forEach(each -> offered.put(each.setting().name(), each.value()));

    Choices settings = collector.settings();
    more.forEach(settings::add);
    for (Choice option : ownOptions()) {
      if (offered.containsKey(option.setting()) || !asksForOneWorker(option)) {
        settings.add(option);
      }
    }
    Tuning tuning = new Tuning(unflagged.collector(), offered, settings);
    tuning.apply(flags);
    int mutators = Math.min(MAX_THREADS, threads + SPARE_MUTATORS);
    if (offered.get("max-threads") instanceof Number limit && mutators > limit.intValue()) {
      settings.addIfAbsent(
          new Choice("max-threads", Integer.toString(mutators), "--threads " + threads));
    }

    HeapChoice choice =
        withConditionalCard(chosen, tuning, unflagged).withSettings(settings.values());
    try {
      choice.builder().describe();
    } catch (BadInputException refusal) {
      throw settings.withOrigin(refusal);
    }
    flags.remarks().forEach(tell);
    tuning.remarks().forEach(tell);
    return choice;
  }

  /** Barriers and settings bring settings of their own, but may need the heap that flags give. */
  private static HeapDescription describe(HeapChoice chosen) {
    try {
      return chosen.builder().describe();
    } catch (BadInputException notYetWhole) {
      return chosen.withBarriers(List.of()).withSettings(Map.of()).builder().describe();
    }
  }

  private List<Choice> ownOptions() {
    return Stream.of(
            option("heap", heap),
            option("gc-threads", gcThreads),
            option("collect-every", collectEvery),
            Optional.of(new Choice("verify", "on", "--verify")).filter(unused -> verify))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Choice> option(String setting, @Nullable String given) {
    return Optional.ofNullable(given)
        .map(value -> new Choice(setting, value, "--" + setting + " " + value));
  }

  /** That is what a collector without the setting has, so one command line can serve all. */
  private static boolean asksForOneWorker(Choice choice) {
    return choice.setting().equals("gc-threads") && choice.value().strip().equals("1");
  }

  private static HeapChoice withCollector(HeapChoice choice, HotSpotFlags flags) {
    Optional<Choice> flag = flags.collector(choice.collector().isPresent());
    if (flag.isEmpty()) {
      return choice;
    }
    String name = flag.get().value();
    if (!choice.collector().orElse(name).equals(name)) {
      throw flag.get().conflictWith(new Choice("", "", "--collector " + choice.collector().get()));
    }
    HeapChoice chosen =
        new HeapChoice(Optional.of(name), choice.barriers(), choice.settings(), choice.loader());
    Set<String> known = chosen.builder().collectors().keySet();
    if (!known.contains(name)) {
      throw new BadInputException(
          "%s asks for the collector '%s', which is not installed; choose from %s"
              .formatted(flag.get().origin(), name, String.join(", ", known)));
    }
    return chosen;
  }

  private HeapChoice withConditionalCard(
      HeapChoice choice, Tuning tuning, HeapDescription unflagged) {
    Optional<String> flag = tuning.conditionalCard();
    BarrierOptions barriers = collector.barrierOptions();
    if (flag.isEmpty()
        || choice.barriers().stream().anyMatch(each -> each.name().equals("cond-card"))) {
      return choice;
    } else if (!barriers.given().isEmpty() && marksCardsByDefault(choice)) {
      throw new Choice("", "", flag.get())
          .conflictWith(new Choice("", "", "--barrier " + String.join(",", barriers.given())));
    } else if (!barriers.given().isEmpty() || !unflagged.barriers().contains("card")) {
      tuning.ignore(flag.get(), unflagged.collector() + " does not use the barrier card");
      return choice;
    }
    return choice.withBarriers(
        unflagged.barriers().stream()
            .map(name -> barriers.resolve(name.equals("card") ? "cond-card" : name))
            .toList());
  }

  private static boolean marksCardsByDefault(HeapChoice choice) {
    return describe(choice.withBarriers(List.of())).barriers().contains("card");
  }
}
