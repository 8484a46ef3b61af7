package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.MarkingBarrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Parts;
import dev.tricolor.runtime.internal.barrier.watch.Confinement;
import dev.tricolor.runtime.internal.barrier.watch.Counted;
import java.util.List;

/**
 * Creates barriers from parts. In a heap that neither verifies nor counts, a barrier gets the parts
 * themselves and is called directly.
 *
 * @param bounds what barriers are confined to, if {@code verifies}
 */
public record Binder(
    Parts parts,
    DeclaredSettings settings,
    String collector,
    Confinement.Bounds bounds,
    boolean verifies,
    boolean counts) {
  private static final Setting<Boolean> COUNTERS =
      Setting.flag(
              "barrier-counters",
              "count each barrier's fast paths, slow paths and remembered entries")
          .with(Setting.Hint.NEVER_VARIED);

  public static boolean isCounting(Settings settings) {
    return settings.get(COUNTERS, false);
  }

  Bound bind(NamedBarrier named) {
    String name = named.name();
    BarrierRecord record = BarrierRecord.of(named);
    List<Class<?>> types = record.types();
    List<Object> given = record.gather(name, settings, parts, collector);
    if (MarkingBarrier.class.isAssignableFrom(named.type()) && !parts.has(Marking.class)) {
      throw new BadInputException(
          "barrier %s is a MarkingBarrier, but collector %s offers no Marking"
              .formatted(name, collector));
    }
    Confinement confinement = verifies ? new Confinement(name, bounds) : null;
    for (int i = 0; confinement != null && i < given.size(); i++) {
      given.set(i, confinement.admit(types.get(i), given.get(i)));
    }
    Counted counted =
        counts
            ? new Counted(
                named.type(),
                given,
                bounds.arena().heap(),
                bounds.contexts(),
                wrapped -> record.instantiate(name, wrapped))
            : null;
    return new Bound(name, record, record.instantiate(name, given), confinement, counted);
  }
}
