package dev.tricolor.collectors.internal.ranked;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.runtime.internal.memory.AddressSet;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;

/**
 * For each old region, the slots of higher rank that point into it. Slots that point to young
 * objects stay in the {@link WriteLog} instead, and so do any others that it keeps. All this
 * changes only in pauses.
 *
 * <p>An entry may have been overwritten, but is always still a slot: its region cannot be collected
 * before the one whose set holds it. The sets are the host's, and keep their room when emptied.
 */
public final class RegionRemsets implements Invariant {
  private final Context context;
  private final RankedSpace space;
  private final WriteLog log;
  private final @Nullable LongHashSet[] sets;

  /** The slots that point into the condemned regions from outside. */
  private final AddressSet incoming;

  /** The slots that a collection leaves for the log to keep. */
  private final AddressSet toLog;

  private long size;

  public RegionRemsets(Context context, RankedSpace space, WriteLog log) {
    int slotShift = context.objects().slotShift();
    this.context = context;
    this.space = space;
    this.log = log;
    this.sets = new LongHashSet[space.regions().regions()];
    this.incoming = AddressSet.reserve(context.arena(), "incoming slots", slotShift);
    this.toLog = AddressSet.reserve(context.arena(), "created edges", slotShift);
  }

  /** Some object in an old region that a slot of at least this rank points to, or 0. */
  public long targetFrom(long region, long rank) {
    LongHashSet set = sets[space.regions().indexOf(region)];
    if (set != null) {
      for (LongHashSet.LongIterator slots = set.iterator(); slots.hasNext(); ) {
        long slot = slots.nextValue();
        long target = log.resolve(context.objects().loadColoured(slot));
        if (space.ranks().of(slot) >= rank && space.table().regionOf(target) == region) {
          return target;
        }
      }
    }
    return 0;
  }

  /**
   * Brings the sets up to date, and empties those of the condemned regions into {@link #incoming}.
   */
  void gather() {
    LongConsumer file = this::file;
    log.drain(file);
    space.condemned().forEach(region -> empty(space.regions().indexOf(region), file));
    context.world().verify("before evacuation", this);
  }

  AddressSet incoming() {
    return incoming;
  }

  /** A slot of higher rank has its final value in this collection. */
  void add(long slot, long target) {
    if (log.keepsSlotsInto(space.ranks().of(target))) {
      toLog.add(slot);
      return;
    }
    int index = space.regions().indexOf(target);
    LongHashSet set = sets[index];
    if (set == null) {
      set = new LongHashSet();
      sets[index] = set;
    }
    size += set.add(slot) ? 1 : 0;
  }

  void afterEvacuation() {
    toLog.drain(log::add);
    context.world().collection().mean("rememberedSlots", (double) size);
  }

  /** Before a full collection. */
  void forget() {
    log.forget();
    toLog.drain(slot -> {});
    for (int index = 0; index < sets.length; index++) {
      empty(index, slot -> {});
    }
  }

  /** After a full collection, once the regions have their ranks: looks at all but the lowest. */
  void rebuild() {
    RegionSpace regions = space.regions();
    long[] lowest = {Long.MAX_VALUE};
    regions.forEachRegion(region -> lowest[0] = Math.min(lowest[0], space.ranks().of(region)));
    regions.forEachRegion(
        region -> space.ranks().of(region) > lowest[0],
        region -> space.crossings().forEachSlot(region, space.table().top(region), this::file));
    toLog.drain(log::add);
  }

  long resolve(long contents) {
    return log.resolve(contents);
  }

  @Override
  public BreachKind breachKind() {
    return BreachKind.UNREMEMBERED;
  }

  @Override
  public Optional<String> checkEdge(long holder, long slot, long target) {
    if (space.condemned().contains(holder) || !space.ranks().pointsDown(slot, target)) {
      return Optional.empty();
    }
    LongHashSet set = sets[space.regions().indexOf(target)];
    boolean remembered =
        space.condemned().contains(target)
            ? incoming.contains(slot)
            : toLog.contains(slot) || (set != null && set.contains(slot));
    return remembered
        ? Optional.empty()
        : Optional.of("is collected before the slot that points to it, which was not remembered");
  }

  private void file(long slot) {
    if (!space.condemned().contains(slot)) {
      long target = context.objects().load(slot);
      if (space.condemned().contains(target)) {
        incoming.add(slot);
      } else if (space.ranks().pointsDown(slot, target)) {
        add(slot, target);
      }
    }
  }

  private void empty(int index, LongConsumer visitor) {
    LongHashSet set = sets[index];
    if (set != null && !set.isEmpty()) {
      set.forEachLong(visitor);
      size -= set.size();
      set.clear();
    }
  }
}
