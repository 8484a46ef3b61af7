package dev.tricolor.cli.internal.run;

import dev.tricolor.cli.internal.flags.Choice;
import dev.tricolor.cli.internal.flags.HotSpotFlags;
import dev.tricolor.cli.internal.flags.RamShares;
import dev.tricolor.cli.internal.options.BarrierOptions;
import dev.tricolor.cli.internal.options.Choices;
import dev.tricolor.cli.internal.options.CollectorOptions;
import dev.tricolor.cli.internal.options.HeapChoice;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.HeapDescription;
import dev.tricolor.internal.text.Sizes;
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
final class HeapOptions {
  /** Mutators beside the workload's threads, such as the one that runs finalizers. */
  private static final int SPARE_MUTATORS = 4;

  static final int MAX_THREADS = 1024;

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

  /** Checks the whole choice. Flags that are skipped go to {@code ignored}. */
  HeapChoice choice(HotSpotFlags flags, int threads, Consumer<String> ignored) {
    flags.unknown().forEach(ignored);
    HeapChoice chosen = withCollector(collector.choice(), flags);
    HeapDescription defaults =
        chosen.withBarriers(List.of()).withSettings(Map.of()).builder().describe();
    Map<String, Object> offered = new HashMap<>();
    defaults.settings().forEach(each -> offered.put(each.setting().name(), each.value()));

    Choices settings = collector.settings();
    for (Choice option : ownOptions()) {
      if (offered.containsKey(option.setting()) || !asksForOneWorker(option)) {
        settings.add(option);
      }
    }
    for (Choice flag : flags.settings()) {
      if (offered.containsKey(flag.setting())
          || !(asksForOneWorker(flag) || flags.ignoresUnknown())) {
        settings.add(flag);
      } else if (!asksForOneWorker(flag)) {
        ignored.accept(flag.origin());
      }
    }
    sizeHeap(settings, flags.ramShares(), defaults.heapBytes());
    int mutators = Math.min(MAX_THREADS, threads + SPARE_MUTATORS);
    if (offered.get("max-threads") instanceof Number limit && mutators > limit.intValue()) {
      settings.addIfAbsent(
          new Choice("max-threads", Integer.toString(mutators), "--threads " + threads));
    }

    HeapChoice choice =
        withConditionalCard(chosen, flags, defaults, ignored).withSettings(settings.values());
    try {
      choice.builder().describe();
    } catch (BadInputException refusal) {
      throw settings.withOrigin(refusal);
    }
    return choice;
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
    Optional<Choice> flag = flags.collector();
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
          flag.get().origin()
              + " asks for the collector '"
              + name
              + "', which is not installed; choose from "
              + String.join(", ", known));
    }
    return chosen;
  }

  /** As in HotSpot, a size outranks a percentage, and an initial size raises a default maximum. */
  private static void sizeHeap(Choices settings, RamShares shares, long defaultBytes) {
    Optional<Choice> share = shares.heap();
    Optional<Choice> initial =
        settings.get("initial-heap").filter(given -> HotSpotFlags.resembles(given.origin()));
    if (bytes(initial, 0) > bytes(share, defaultBytes)) {
      initial.ifPresent(
          flag -> settings.addIfAbsent(new Choice("heap", flag.value(), flag.origin())));
    }
    share.ifPresent(settings::addIfAbsent);
    shares.initialHeap(bytes(settings.get("heap"), defaultBytes)).ifPresent(settings::addIfAbsent);
  }

  private static long bytes(Optional<Choice> size, long fallback) {
    return size.map(given -> Sizes.parse(given.value()).orElse(fallback)).orElse(fallback);
  }

  private HeapChoice withConditionalCard(
      HeapChoice choice, HotSpotFlags flags, HeapDescription defaults, Consumer<String> ignored) {
    if (flags.conditionalCard().isEmpty()) {
      return choice;
    }
    Choice flag = flags.conditionalCard().get();
    BarrierOptions barriers = collector.barrierOptions();
    if (!barriers.given().isEmpty()) {
      if (choice.barriers().stream().noneMatch(each -> each.name().equals("cond-card"))) {
        throw flag.conflictWith(
            new Choice("", "", "--barrier " + String.join(",", barriers.given())));
      }
      return choice;
    } else if (defaults.barriers().contains("card")) {
      return choice.withBarriers(
          defaults.barriers().stream()
              .map(name -> barriers.resolve(name.equals("card") ? "cond-card" : name))
              .toList());
    } else if (flags.ignoresUnknown()) {
      ignored.accept(flag.origin());
      return choice;
    }
    throw new BadInputException(
        flag.origin()
            + " does not apply to collector "
            + defaults.collector()
            + ", which marks no cards");
  }
}
