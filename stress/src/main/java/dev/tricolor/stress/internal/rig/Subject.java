package dev.tricolor.stress.internal.rig;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.config.Settings;
import dev.tricolor.event.GcListener;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.runtime.internal.mutator.HeapRuntime;
import dev.tricolor.runtime.internal.world.Blueprint;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.setup.Setups;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A collector with its barriers and settings, to be driven step by step on a small heap. */
public record Subject(
    CollectorDesign design, List<NamedBarrier> barriers, Map<String, String> settings) {
  public static final String PAUSE_WORKERS = "gc-threads";
  private static final String CONCURRENT_WORKERS = "concurrent-threads";

  /** The plainest collectors that offer cards, and marking. */
  private static final List<String> PLAINEST = List.of("serial", "concurrent");

  /**
   * Completes a user's choice, and takes the collector's threads away.
   *
   * @param collector if empty, one that offers the parts that the barriers need
   * @param barriers if empty, the collector's own
   * @param defaults for settings that every heap has, where the user gives none
   */
  public static Subject choose(
      Catalog catalog,
      Optional<String> collector,
      List<NamedBarrier> barriers,
      Map<String, String> given,
      Map<String, String> defaults) {
    for (String ours : List.of(PAUSE_WORKERS, CONCURRENT_WORKERS)) {
      if (given.containsKey(ours)) {
        throw new BadInputException(
            ours
                + " cannot be set here: this command runs the collector's steps on threads of its"
                + " own");
      }
    }
    Map<String, String> settings = new LinkedHashMap<>(defaults);
    settings.putAll(given);
    Subject host =
        collector
            .map(name -> new Subject(catalog.collector(name), barriers, Map.of()))
            .orElseGet(() -> offering(catalog, barriers));
    CollectorDesign design = host.design();
    host.settings().forEach(settings::putIfAbsent);
    return new Subject(
            design, barriers.isEmpty() ? catalog.barriersOf(design, settings) : barriers, settings)
        .with(PAUSE_WORKERS, "1")
        .with(CONCURRENT_WORKERS, "0");
  }

  /** Changes a setting, if the collector has it. */
  public Subject with(String setting, String value) {
    Map<String, String> changed = new LinkedHashMap<>(settings);
    if (effectiveSettings().containsKey(setting)) {
      changed.put(setting, value);
    }
    return new Subject(design, barriers, changed);
  }

  /** The heap with no memory behind it: its tables, settings and bound barriers. */
  public Machine measure() {
    return HeapRuntime.measure(blueprint(List.of(), false));
  }

  public List<String> barrierNames() {
    return barriers.stream().map(NamedBarrier::name).toList();
  }

  public Map<String, Object> effectiveSettings() {
    Map<String, Object> values = new LinkedHashMap<>();
    measure()
        .settings()
        .effective()
        .forEach(each -> values.put(each.setting().name(), each.value()));
    return values;
  }

  /** Such as "collector cms with barrier card". */
  public String title() {
    String names = String.join(", ", barrierNames());
    return "collector "
        + design.name()
        + switch (barriers.size()) {
          case 0 -> " with no barrier";
          case 1 -> " with barrier " + names;
          default -> " with barriers " + names;
        };
  }

  Blueprint blueprint(List<GcListener> listeners, boolean specialize) {
    return new Blueprint(design, barriers, settings, listeners, specialize);
  }

  /**
   * Prefers one that uses one of the barriers by default, then the plainest, and last a variant.
   */
  private static Subject offering(Catalog catalog, List<NamedBarrier> barriers) {
    List<String> names = barriers.stream().map(NamedBarrier::name).toList();
    List<CollectorDesign> designs =
        Stream.concat(PLAINEST.stream().map(catalog::collector), catalog.collectors().stream())
            .sorted(
                Comparator.comparing(
                    design ->
                        Collections.disjoint(
                            design.defaultBarriers(new Settings(Map.of())), names)))
            .toList();
    List<BadInputException> refusals = new ArrayList<>();
    for (CollectorDesign design : designs) {
      try {
        Subject subject = new Subject(design, barriers, Map.of());
        subject.measure();
        return subject;
      } catch (BadInputException refusal) {
        refusals.add(refusal);
      }
    }
    BadInputException first = refusals.get(0);
    return Setups.all()
        .filter(setup -> setup.barrierNames().equals(names))
        .findFirst()
        .map(setup -> new Subject(catalog.collector(setup.collector()), barriers, setup.settings()))
        .orElseThrow(
            () ->
                new BadInputException(
                    "no collector accepts " + String.join(",", names) + ": " + first.getMessage(),
                    first));
  }
}
