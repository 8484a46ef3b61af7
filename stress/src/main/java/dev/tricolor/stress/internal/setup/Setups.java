package dev.tricolor.stress.internal.setup;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.collectors.internal.ranked.generational.Indirections;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.runtime.internal.barrier.KernelNeeds;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The setups in which a collector must be sound. */
public final class Setups {
  private static final Catalog BUILT_IN = new Catalog(Setups.class.getClassLoader());

  /** Every heap has this flag, and {@link SmallSettings} draws it. */
  private static final String SLOT_WIDTH = "compressed-refs";

  /** A barrier can stand in for another that has the same duty. */
  private enum Duty {
    MARKING,
    REMEMBERING,
    COUNTING
  }

  private static final Map<Class<?>, Duty> DUTY_OF_PART =
      Map.of(
          Marking.class, Duty.MARKING,
          CardTable.class, Duty.REMEMBERING,
          Indirections.class, Duty.REMEMBERING,
          ReferenceCounts.class, Duty.COUNTING);

  private Setups() {}

  /** Each built-in collector with its default barriers. */
  public static Stream<Setup> defaults() {
    return BUILT_IN.collectors().stream().map(design -> BUILT_IN.setup(design.name()));
  }

  /** What {@link #of} gives for every built-in collector, whatever this machine's kernel lacks. */
  public static Stream<Setup> all() {
    return defaults().flatMap(standard -> around(BUILT_IN, standard));
  }

  /**
   * The one setup that the barriers and settings choose. If there are none: the collector's
   * default, then every built-in barrier that it accepts in place of its own, and every variant
   * that one of its flags or choices selects. A barrier that cannot run here is left out.
   */
  public static List<Setup> of(Catalog catalog, Setup asked) {
    Setup chosen = catalog.setup(asked.collector(), asked.barriers(), asked.settings());
    DryRun.measure(chosen);
    KernelNeeds.require(chosen.barriers());
    boolean isOpen = asked.barriers().isEmpty() && asked.settings().isEmpty();
    return isOpen ? around(catalog, chosen).filter(Setups::runsHere).toList() : List.of(chosen);
  }

  /** Whether this machine's kernel has what the setup needs on native memory. */
  public static boolean runsHere(Setup setup) {
    return KernelNeeds.areMet(setup.barriers());
  }

  /** The words of a command that choose a setup. The options may name its barriers already. */
  public static List<String> words(Setup setup, List<String> options) {
    List<String> words = new ArrayList<>(List.of("--collector", setup.collector()));
    if (!options.contains("--barrier") && !setup.barriers().isEmpty()) {
      words.addAll(List.of("--barrier", String.join(",", setup.barrierNames())));
    }
    setup.settings().forEach((name, value) -> words.addAll(List.of("--set", name + "=" + value)));
    words.addAll(options);
    return words;
  }

  private static Stream<Setup> around(Catalog catalog, Setup standard) {
    Stream<Setup> otherBarriers =
        BUILT_IN.barriers().stream().flatMap(other -> substitute(standard, other));
    Stream<Setup> variants =
        DryRun.measure(standard).settings().effective().stream()
            .flatMap(Setups::otherValues)
            .map(settings -> catalog.setup(standard.collector(), List.of(), settings))
            .filter(DryRun::accepts);
    return Stream.concat(Stream.of(standard), Stream.concat(otherBarriers, variants)).distinct();
  }

  /** The first accepted setup in which this barrier takes over, and no duty is gained or lost. */
  private static Stream<Setup> substitute(Setup standard, NamedBarrier other) {
    Setup swapped = replace(standard, other);
    // A barrier with one duty may have replaced one with two, and then needs a partner.
    return Stream.concat(
            Stream.of(swapped),
            BUILT_IN.barriers().stream().map(partner -> replace(swapped, partner)))
        .filter(setup -> setup.barriers().contains(other))
        .filter(setup -> dutiesOf(setup.barriers()).equals(dutiesOf(standard.barriers())))
        .filter(DryRun::accepts)
        .limit(swapped.equals(standard) ? 0 : 1);
  }

  /** With this barrier in place of all that share a duty with it. One with no duty is left out. */
  private static Setup replace(Setup setup, NamedBarrier other) {
    Set<Duty> duties = dutiesOf(List.of(other));
    List<NamedBarrier> barriers = new ArrayList<>(setup.barriers());
    barriers.replaceAll(own -> Collections.disjoint(dutiesOf(List.of(own)), duties) ? own : other);
    barriers.add(other);
    return duties.isEmpty() ? setup : setup.withBarriers(barriers.stream().distinct().toList());
  }

  private static Set<Duty> dutiesOf(List<NamedBarrier> barriers) {
    Set<Duty> duties = EnumSet.noneOf(Duty.class);
    for (NamedBarrier barrier : barriers) {
      List<Class<?>> parts =
          Stream.of(barrier.type().getRecordComponents())
              .<Class<?>>map(RecordComponent::getType)
              .toList();
      // One that moves objects is a piece of its collector, and nothing can stand in for it.
      if (!parts.contains(Relocation.class)) {
        parts.stream().map(DUTY_OF_PART::get).filter(Objects::nonNull).forEach(duties::add);
      }
      if (RememberingBarrier.class.isAssignableFrom(barrier.type())) {
        duties.add(Duty.REMEMBERING);
      }
    }
    return duties;
  }

  private static Stream<Map<String, String>> otherValues(Settings.Effective standard) {
    Setting<?> setting = standard.setting();
    Object current =
        standard.value() instanceof Boolean flag ? (flag ? "on" : "off") : standard.value();
    return setting.has(Setting.Hint.NEVER_VARIED) || setting.name().equals(SLOT_WIDTH)
        ? Stream.empty()
        : setting.choices().stream()
            .filter(value -> !value.equals(current))
            .map(value -> Map.of(setting.name(), value));
  }
}
