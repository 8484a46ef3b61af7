package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;

/** Marks, and then moves the survivors together within the one space. */
public final class MarkCompact implements CollectorDesign {
  enum Compaction {
    SLIDING,
    TWO_FINGER,
    LINEARISING,
    HANDLES
  }

  private static final Setting<Compaction> COMPACTION =
      Setting.choice("compaction", Compaction.class, "how the survivors are moved together");

  @Override
  public String name() {
    return "markcompact";
  }

  @Override
  public String summary() {
    return "stop-the-world compaction: sliding, two-finger, linearising, or behind handles";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of();
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return chosen(settings) == Compaction.HANDLES ? List.of("handles") : List.of();
  }

  @Override
  public Collector create(Machine machine) {
    return switch (chosen(machine.settings())) {
      case SLIDING -> OneRun.sliding(machine);
      case LINEARISING -> OneRun.linearising(machine);
      case TWO_FINGER -> new TwoFinger(machine);
      case HANDLES -> new BehindHandles(machine);
    };
  }

  private static Compaction chosen(Settings settings) {
    return settings.get(COMPACTION, Compaction.SLIDING);
  }
}
