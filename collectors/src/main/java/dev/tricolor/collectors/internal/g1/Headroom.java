package dev.tricolor.collectors.internal.g1;

import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.gc.space.RegionSpace;

/**
 * Keeps promotion during a marking from using up the regions that mixed pauses will copy into.
 * Without them the garbage that the marking finds could be had only by a full collection. So when
 * they are all that is left, mutators wait for the marking instead.
 */
final class Headroom {
  /** One for each of a pause's two destinations, and one for eden. */
  private static final int LEAST = 3;

  private final RegionSpace space;

  /** It changes only in pauses. */
  private int freeAtStart;

  Headroom(RegionSpace space) {
    this.space = space;
  }

  /** At the end of the pause that starts a marking. */
  void markingStarted() {
    freeAtStart = space.freeRegions();
  }

  /** A heap that is nearly full, but is not filling up, gains nothing by waiting. */
  boolean isUsedUp() {
    int free = freeWithoutEden();
    return free < freeAtStart
        && free <= Math.max(LEAST, Math.min(space.reserveRegions(), freeAtStart / 2)) + 1;
  }

  /** Whether old regions should be evacuated as soon as can be. */
  boolean isShort() {
    return freeWithoutEden() <= 2 * Math.max(LEAST, space.reserveRegions());
  }

  private int freeWithoutEden() {
    return space.freeRegions() + space.count(RegionKinds.EDEN);
  }
}
