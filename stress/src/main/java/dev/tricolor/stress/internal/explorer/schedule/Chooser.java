package dev.tricolor.stress.internal.explorer.schedule;

import org.jspecify.annotations.Nullable;

/** Steers one execution. */
@FunctionalInterface
public interface Chooser {

  /**
   * A choice that the point allows, or null to go on. After a switch or a drain the same point is
   * offered again.
   */
  @Nullable Decision choose(Point point);
}
