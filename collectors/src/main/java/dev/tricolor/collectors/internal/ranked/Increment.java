package dev.tricolor.collectors.internal.ranked;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.RegionTable;
import dev.tricolor.gc.trace.Evacuator;
import dev.tricolor.memory.Memory;
import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.LongArrayList;

/** One collection of the lowest ranks, by one worker. */
final class Increment {
  private final Context context;
  private final RankedSpace space;
  private final RegionRemsets remsets;
  private final RankPolicy policy;
  private final long[] bufferBytes;
  private final Survival survival;
  private final Evacuator evacuator;
  private final BitSet keptRegions = new BitSet();

  Increment(
      Context context, Gang gang, RankedSpace space, RegionRemsets remsets, RankPolicy policy) {
    int stay = policy.bufferBytes().length;
    this.context = context;
    this.space = space;
    this.remsets = remsets;
    this.policy = policy;
    this.bufferBytes = Arrays.copyOf(policy.bufferBytes(), stay + 1);
    this.survival =
        new Survival(space, remsets, policy, stay, new LongArrayList(), new LongArrayList());
    this.evacuator = new Evacuator(context, gang, survival, stay + 1);
  }

  Evacuator evacuator() {
    return evacuator;
  }

  /** False if some object found no room. A full collection must then follow in this pause. */
  boolean collect(long heapBytes) {
    World world = context.world();
    survival.kept().clear();
    survival.stranded().clear();
    policy.condemn(heapBytes);
    world.phase("Remembered Set", remsets::gather);
    world.phase(
        "Evacuate", () -> evacuator.evacuate(bufferBytes, policy.tracing(remsets.incoming())));
    boolean complete = survival.stranded().isEmpty();
    if (complete) {
      release();
      remsets.afterEvacuation();
      policy.evacuated();
      world.collection().sum("survivedBytes", (double) evacuator.copiedBytes(0));
    }
    space.condemned().clear();
    return complete;
  }

  private void release() {
    keptRegions.clear();
    survival.kept().forEachOrderedLong(this::isolate);
    space.condemned().forEach(this::freeUnlessKept);
  }

  private void freeUnlessKept(long region) {
    byte kind = space.table().kindOf(region);
    boolean holdsObjects = kind != RegionTable.FREE && kind != RegionTable.HUMONGOUS_TAIL;
    if (holdsObjects && !keptRegions.get(space.regions().indexOf(region))) {
      space.free(region);
    }
  }

  /** Leaves an object that stayed alone in its region. */
  private void isolate(long object) {
    Memory memory = context.memory();
    memory.storeLong(object, memory.loadLong(object) & ~Header.RETAINED);
    long region = space.table().regionOf(object);
    long end = object + context.objects().sizeOf(object);
    keptRegions.set(space.regions().indexOf(region));
    space.crossings().fill(region, object);
    space.crossings().record(object, end);
    if (!space.isLarge(object) && end < space.table().top(region)) {
      space.regions().giveBack(end, space.table().top(region));
    }
  }
}
