package dev.tricolor.bench.internal.cost;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.runtime.internal.world.Catalog;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
  static final String NO_BARRIER = "none";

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

  /** The same collector with no barrier, unless it refuses to run so. */
  Optional<Subject> baseline() {
    List<NamedBarrier> none = List.of(new Catalog(loader).barrier(NO_BARRIER));
    return Optional.of(new Subject(NO_BARRIER, collector, none, Map.of(), loader))
        .filter(Subject::fits)
        .map(bare -> bare.with(bare.applicable(settings)));
  }

  boolean isBaseline() {
    return barriers.equals(List.of(new Catalog(loader).barrier(NO_BARRIER)));
  }

  String title() {
    return label + " on " + collector;
  }

  /**
   * All that this collector can stage for one thread. A barrier's parts do not show which jobs it
   * does, so each gets them all.
   */
  List<Scenario> scenarios() {
    List<Scenario> scenarios = new ArrayList<>();
    if (withAges().isPresent()) {
      scenarios.addAll(List.of(Scenario.YOUNG, Scenario.OLD_AGAIN, Scenario.OLD_FIRST));
    }
    if (with(Probes.OF_MARKING).fits()) {
      scenarios.addAll(
          List.of(
              Scenario.NOT_MARKING,
              Scenario.MARKING_MARKED,
              Scenario.MARKING_WHITE,
              Scenario.MARKING_FIRST));
    }
    return scenarios.isEmpty() ? List.of(Scenario.NOT_MARKING, Scenario.FIRST_STORE) : scenarios;
  }

  /** A heap in which the scenario can be staged. */
  HeapBuilder builder(Scenario scenario) {
    if (scenario.isMarking()) {
      return with(Probes.OF_MARKING).with(applicable(FOR_MARKING)).builder();
    }
    return builder();
  }

  Subject with(Map<String, String> overrides) {
    Map<String, String> changed = new LinkedHashMap<>(settings);
    changed.putAll(overrides);
    return new Subject(label, collector, barriers, changed, loader);
  }

  /** With a probe that tells young from old, if the collector can. */
  Optional<Subject> withAges() {
    return Probes.OF_AGES.stream().map(this::with).filter(Subject::fits).findFirst();
  }

  private Subject with(NamedBarrier last) {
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
