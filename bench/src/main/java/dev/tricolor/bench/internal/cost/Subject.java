package dev.tricolor.bench.internal.cost;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.internal.runtime.Catalog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Barriers on a collector: one row of a result.
 *
 * @param label what the user called them
 * @param settings the user's; for a baseline, those of them that apply without the barriers
 */
public record Subject(
    String label,
    String collector,
    List<NamedBarrier> barriers,
    Map<String, String> settings,
    ClassLoader loader) {
  private static final String NO_BARRIER = "none";

  /** Wherever they apply: marking starts at once, and moves only when the benchmark allocates. */
  private static final Map<String, String> FOR_MARKING =
      Map.of("concurrent-threads", "0", "initiating-percent", "1");

  /** On the given collector, or else on the first that has the parts which the barriers need. */
  public static Subject of(
      String label,
      Optional<String> collector,
      List<NamedBarrier> barriers,
      Map<String, String> settings,
      ClassLoader loader) {
    Stream<String> all = Heap.builder().classLoader(loader).collectors().keySet().stream();
    String chosen =
        collector
            .or(
                () ->
                    Stream.concat(Stream.of("serial", "concurrent"), all)
                        .filter(name -> new Subject(label, name, barriers, Map.of(), loader).fits())
                        .findFirst())
            .orElse("serial");
    Subject subject = new Subject(label, chosen, barriers, settings, loader);
    subject.builder().describe();
    return subject;
  }

  /** The same collector with no barrier. */
  Subject baseline() {
    NamedBarrier none = new Catalog(loader).barrier(NO_BARRIER);
    Subject bare = new Subject(NO_BARRIER, collector, List.of(none), Map.of(), loader);
    return new Subject(NO_BARRIER, collector, List.of(none), bare.applicable(settings), loader);
  }

  /** What this collector can stage for one thread. */
  List<Scenario> scenarios() {
    List<Scenario> scenarios = new ArrayList<>();
    if (with(Probes.OF_GENERATIONS).fits()) {
      scenarios.addAll(List.of(Scenario.YOUNG, Scenario.OLD_AGAIN, Scenario.OLD_FIRST));
    }
    if (with(Probes.OF_MARKING).fits()) {
      scenarios.addAll(
          List.of(Scenario.NOT_MARKING, Scenario.MARKING_MARKED, Scenario.MARKING_WHITE));
    }
    return scenarios.isEmpty() ? List.of(Scenario.NOT_MARKING) : scenarios;
  }

  /** A heap in which the scenario can be staged. */
  HeapBuilder builder(Scenario scenario) {
    if (!scenario.isMarking()) {
      return builder();
    }
    HeapBuilder builder = with(Probes.OF_MARKING).builder();
    applicable(FOR_MARKING).forEach(builder::set);
    return builder;
  }

  Subject with(NamedBarrier last) {
    List<NamedBarrier> longer = Stream.concat(barriers.stream(), Stream.of(last)).toList();
    return new Subject(label, collector, longer, settings, loader);
  }

  boolean fits() {
    try {
      builder().describe();
      return true;
    } catch (BadInputException refused) {
      return false;
    }
  }

  private HeapBuilder builder() {
    HeapBuilder builder =
        Heap.builder().classLoader(loader).collector(collector).set("heap", "16m");
    barriers.forEach(builder::barrier);
    settings.forEach(builder::set);
    return builder;
  }

  private Map<String, String> applicable(Map<String, String> wanted) {
    return builder().describe().settings().stream()
        .map(effective -> effective.setting().name())
        .filter(wanted::containsKey)
        .collect(Collectors.toMap(name -> name, wanted::get));
  }
}
