package dev.tricolor.stress.internal.setup;

import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.heap.Heap;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sound setups of the collectors that {@link java.util.ServiceLoader} finds. */
public final class Setups {
  private static final Catalog CATALOG = new Catalog(Setups.class.getClassLoader());

  /** These choose between sound and unsound, or only add figures. */
  private static final Set<String> SKIPPED = Set.of("roots", "new-objects", "locality");

  /** Barriers of one family can stand in for each other. */
  private enum Family {
    MARKING,
    REMEMBERING,
    COUNTING,
    NONE
  }

  private Setups() {}

  public static Stream<Setup> defaults() {
    return CATALOG.collectors().stream().map(design -> CATALOG.setup(design.name()));
  }

  /**
   * Every default, every built-in barrier that a collector accepts in place of one of its family,
   * and every variant that one of a collector's own flags or choices selects.
   */
  public static Stream<Setup> all() {
    return Stream.concat(
            defaults()
                .flatMap(standard -> Stream.concat(Stream.of(standard), otherBarriers(standard))),
            CATALOG.collectors().stream().flatMap(Setups::otherSettings))
        .filter(DryRun::accepts);
  }

  private static Stream<Setup> otherBarriers(Setup standard) {
    List<Setup> others = new ArrayList<>();
    for (NamedBarrier replaced : standard.barriers()) {
      for (NamedBarrier other : CATALOG.barriers()) {
        if (!standard.barrierNames().contains(other.name())
            && familyOf(other) == familyOf(replaced)
            && familyOf(other) != Family.NONE) {
          List<NamedBarrier> barriers = new ArrayList<>(standard.barriers());
          barriers.set(barriers.indexOf(replaced), other);
          others.add(standard.withBarriers(barriers));
        }
      }
    }
    return others.stream();
  }

  private static Family familyOf(NamedBarrier barrier) {
    List<Class<?>> parts =
        Stream.of(barrier.type().getRecordComponents())
            .<Class<?>>map(RecordComponent::getType)
            .toList();
    if (LoadBarrier.class.isAssignableFrom(barrier.type())) {
      return barrier.name().equals("entry-table") ? Family.REMEMBERING : Family.NONE;
    } else if (parts.contains(Marking.class)) {
      return Family.MARKING;
    } else if (parts.contains(ReferenceCounts.class)) {
      return Family.COUNTING;
    }
    return barrier.type().getPackageName().endsWith(".remembered")
        ? Family.REMEMBERING
        : Family.NONE;
  }

  private static Stream<Setup> otherSettings(CollectorDesign design) {
    Set<String> ofEveryHeap =
        settingsOf("epsilon").map(each -> each.setting().name()).collect(Collectors.toSet());
    return settingsOf(design.name())
        .filter(each -> !ofEveryHeap.contains(each.setting().name()))
        .filter(each -> !SKIPPED.contains(each.setting().name()))
        .flatMap(Setups::otherValues)
        .map(settings -> CATALOG.setup(design.name(), List.of(), settings));
  }

  private static Stream<Map<String, String>> otherValues(Settings.Effective standard) {
    Object current =
        standard.value() instanceof Boolean flag ? (flag ? "on" : "off") : standard.value();
    return standard.setting().choices().stream()
        .filter(value -> !value.equals(current))
        .map(value -> Map.of(standard.setting().name(), value));
  }

  private static Stream<Settings.Effective> settingsOf(String collector) {
    return Heap.builder().collector(collector).describe().settings().stream();
  }
}
