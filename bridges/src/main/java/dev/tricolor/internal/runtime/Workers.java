package dev.tricolor.internal.runtime;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;

/**
 * @deprecated Use {@link dev.tricolor.gc.schedule.Gang#forPauses}.
 */
@Deprecated
public final class Workers {
  private Workers() {}

  public static int inPauses(Settings settings) {
    return settings.get(
        Setting.integer("gc-threads", 1, 256, "workers in a pause"),
        Runtime.getRuntime().availableProcessors());
  }
}
