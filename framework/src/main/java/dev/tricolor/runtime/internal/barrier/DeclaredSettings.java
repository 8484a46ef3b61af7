package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Tunable;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads the {@link Tunable} components of a heap's barriers from its settings. */
public final class DeclaredSettings {
  private final Settings settings;
  private final Map<String, Declaration> declared = new HashMap<>();

  private record Declaration(String barrier, Tunable tunable, Setting<?> setting) {}

  public DeclaredSettings(Settings settings) {
    this.settings = settings;
  }

  /** What a barrier declares, with the defaults. It needs no collector. */
  public static List<Settings.Effective> of(NamedBarrier barrier) {
    DeclaredSettings alone = new DeclaredSettings(new Settings(Map.of()));
    if (barrier.type().isRecord()) {
      for (RecordComponent component : barrier.type().getRecordComponents()) {
        BarrierRecord.supplying(barrier.name(), component, c -> alone.read(barrier.name(), c));
      }
    }
    return alone.settings.effective();
  }

  /** The value for a component, or nothing if it asks for a part. */
  Optional<Object> read(String barrier, RecordComponent component) {
    Tunable tunable = component.getAnnotation(Tunable.class);
    if (tunable == null) {
      return Optional.empty();
    }
    Setting<?> own = declare(nameOf(component), component.getType(), tunable);
    Declaration first =
        declared.computeIfAbsent(own.name(), name -> new Declaration(barrier, tunable, own));
    if (!first.tunable().equals(tunable) || !first.setting().accepted().equals(own.accepted())) {
      throw new BadInputException(
          "barrier " + first.barrier() + " declares the setting '" + own.name() + "' differently");
    }
    refuseClashes();
    declared.put(own.name(), new Declaration(barrier, tunable, own));
    return Optional.of(read(own, tunable.byDefault()));
  }

  /** Call it again when the heap is built, since a collector may read a setting at any point. */
  public void refuseClashes() {
    for (Settings.Effective each : settings.effective()) {
      Declaration ours = declared.get(each.setting().name());
      if (ours != null && ours.setting() != each.setting()) {
        throw new BadInputException(
            "the setting '%s' of barrier %s clashes with one of the heap's (%s); rename it"
                .formatted(each.setting().name(), ours.barrier(), each.setting().summary()));
      }
    }
  }

  /** A component's name as settings are spelt. */
  private static String nameOf(RecordComponent component) {
    return component
        .getName()
        .replaceAll("_|(?<=[\\p{Lower}\\d])(?=\\p{Upper})", "-")
        .toLowerCase(Locale.ROOT);
  }

  private <T> T read(Setting<T> setting, String byDefault) {
    return settings.get(setting, setting.parse(byDefault));
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // Reflection cannot name an enum's own type.
  private static Setting<?> declare(String name, Class<?> type, Tunable tunable) {
    Setting<?> setting;
    if (type == int.class && tunable.min() == (int) tunable.min()) {
      int max = (int) Math.min(tunable.max(), Integer.MAX_VALUE);
      setting = Setting.integer(name, (int) tunable.min(), max, tunable.summary());
    } else if (type == long.class && tunable.min() >= 0) {
      setting = Setting.bytes(name, tunable.min(), tunable.max(), tunable.summary());
    } else if (tunable.min() != 0 || tunable.max() != 1L << 40) {
      throw new BadInputException("this range does not suit a setting of type " + type.getName());
    } else if (type == boolean.class) {
      setting = Setting.flag(name, tunable.summary());
    } else if (type.isEnum()) {
      setting = Setting.choice(name, (Class) type, tunable.summary());
    } else {
      throw new BadInputException(
          "a setting is an int, a long, a boolean or an enum, not " + type.getSimpleName());
    }
    try {
      setting.parse(tunable.byDefault());
      return tunable.small().length == 0
          ? setting.with(Setting.Hint.NEVER_VARIED)
          : setting.withSmallValues(tunable.small()).with(Setting.Hint.SEEN_BY_BARRIERS);
    } catch (BadInputException e) {
      throw new BadInputException("its default or a small value is wrong: " + e.getMessage(), e);
    }
  }
}
