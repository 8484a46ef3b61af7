package dev.tricolor.collectors.internal.regions;

import dev.tricolor.gc.space.RegionTable;

/** The kinds of region that the built-in collectors use. The young ones are above {@link #OLD}. */
public final class RegionKinds {
  public static final byte OLD = RegionTable.ORDINARY;
  public static final byte EDEN = OLD + 1;
  public static final byte SURVIVOR = OLD + 2;

  private RegionKinds() {}
}
