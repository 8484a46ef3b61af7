package dev.tricolor.collectors.internal.relocating.generationalzgc;

import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.collectors.internal.relocating.Births;
import dev.tricolor.collectors.internal.relocating.CopyBuffers;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.space.RegionTable;
import dev.tricolor.memory.Memory;

/**
 * The ages of young regions, which say where their survivors go. An age counts young markings
 * survived, so a region that is left where it is grows older with no work at all. Destination
 * {@code n} takes the survivors of age {@code n}, and the last destination is the old generation.
 *
 * @param bound for each region, a byte: the destination that it was taken for
 * @param leaving for each condemned region, a byte: the destination of its objects
 */
record Ages(
    Memory memory,
    RegionTable table,
    Births young,
    Births old,
    int oldest,
    long bound,
    long leaving)
    implements CopyBuffers.Destinations {
  private static final Setting<Integer> THRESHOLD =
      Setting.integer(
              "max-tenuring-threshold",
              0,
              Header.MAX_AGE,
              "young cycles that an object survives before it is promoted in the next")
          .withSmallValues("0", "1", "1", "2");

  static Ages reserve(Context context, RegionTable table, Births young, Births old) {
    Arena arena = context.arena();
    return new Ages(
        arena.memory(),
        table,
        young,
        old,
        context.settings().get(THRESHOLD, 6),
        arena.reserveBiased("region ages", table.shift(), 1),
        arena.reserveBiased("region destinations", table.shift(), 1));
  }

  @Override
  public int count() {
    return oldest + 1;
  }

  @Override
  public void taken(int destination, long region) {
    memory.storeByte(bound + (region >>> table.shift()), (byte) destination);
    (destination == oldest ? old : young).note(region);
  }

  @Override
  public int of(long object) {
    return memory.loadByte(leaving + (object >>> table.shift()));
  }

  @Override
  public int at(long copy) {
    return memory.loadByte(bound + (copy >>> table.shift()));
  }

  /** The young markings that a covered region's objects had survived before the last. */
  long ageOf(long region) {
    boolean holdsCopies = table.kindOf(region) == RegionKinds.SURVIVOR;
    return young.earlierMarkings(region) + (holdsCopies ? at(region) + 1 : 0);
  }

  /** Decides where a condemned region's objects go. A pause comes before any is copied. */
  void route(long region, boolean promotes) {
    memory.storeByte(
        leaving + (region >>> table.shift()), (byte) (promotes ? oldest : ageOf(region)));
  }

  boolean isBoundForOld(long condemned) {
    return of(condemned) == oldest;
  }
}
