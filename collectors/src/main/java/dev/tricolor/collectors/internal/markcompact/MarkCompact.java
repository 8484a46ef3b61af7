package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;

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
  public Set<Trait> traits(Settings settings) {
    return chosen(settings) == Compaction.LINEARISING
        ? Set.of(Trait.MOVES)
        : Set.of(Trait.MOVES, Trait.PARALLEL);
  }

  @Override
  public List<String> defaultBarriers(Settings settings) {
    return chosen(settings) == Compaction.HANDLES ? List.of("handles") : List.of();
  }

  @Override
  public Collector create(Context context) {
    return switch (chosen(context.settings())) {
      case SLIDING -> OneRun.sliding(context);
      case LINEARISING -> OneRun.linearising(context);
      case TWO_FINGER -> new TwoFinger(context);
      case HANDLES -> new BehindHandles(context);
    };
  }

  private static Compaction chosen(Settings settings) {
    return settings.get(COMPACTION, Compaction.SLIDING);
  }
}
