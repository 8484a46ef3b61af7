package dev.tricolor.collectors.internal.relocating.zgc;

import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.collectors.internal.relocating.Forwarding;
import dev.tricolor.collectors.internal.relocating.Generation;
import dev.tricolor.collectors.internal.relocating.RegionEvacuator;
import dev.tricolor.collectors.internal.relocating.RegionSelection;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Threads;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;

/**
 * Forwarding off to the side, so that an emptied region can be used again while slots still point
 * into it. A table has a 4-byte entry for each live word of its region; an object's entry is found
 * by counting the bits below it in a copy of the marks, with no hashing or probing.
 *
 * @param blocks biased; for each block of the heap, its marks and the address of its first entry
 * @param readers biased; for each region, {@link #OPEN} and the number of mutators reading
 *     originals
 */
public record ForwardingTables(
    Memory memory,
    Threads threads,
    int regionShift,
    int blockShift,
    long blocks,
    long readers,
    Range entries)
    implements Forwarding {
  private static final Setting<Integer> SHARE =
      Setting.integer(
              "relocation-percent",
              1,
              100,
              "the most that one cycle relocates, as a share of the heap; its tables take half as much")
          .withSmallValues("1", "50", "100");
  private static final long OPEN = 1L << 32;
  private static final int ENTRY = 4;

  public static ForwardingTables reserve(Context context, RegionSpace space) {
    Arena arena = context.arena();
    Range heap = context.heap();
    int regionShift = space.table().shift();
    int blockShift = Math.min(9, regionShift);
    long blocks =
        arena.reserveUninitialized("forwarding index", 16 * (heap.bytes() >>> blockShift));
    long liveBytes =
        Math.max(
            space.regionSize(),
            heap.bytes() * context.settings().get(SHARE, heap.bytes() < 1 << 20 ? 100 : 25) / 100);
    long bytes = liveBytes / 8 * ENTRY;
    long entries = arena.reserveUninitialized("forwarding tables", bytes);
    return new ForwardingTables(
        context.memory(),
        context.threads(),
        regionShift,
        blockShift,
        blocks - 16 * (heap.start() >>> blockShift),
        arena.reserveBiased("region readers", regionShift, 8),
        new Range(entries, entries + bytes));
  }

  /**
   * Chooses a relocation set, and replaces the tables by empty ones for it. A pause comes before
   * their use.
   */
  public void buildFor(Generation generation, RegionSelection selection, Collection collection) {
    long maxLiveBytes = entries.bytes() / ENTRY * 8;
    long live = selection.choose(maxLiveBytes);
    build(generation.set(), generation.marks().bits());
    String what =
        "relocate " + generation.set().size() + " regions with " + (live >> 10) + "K live";
    collection.decide(what, "the tables have room for " + (maxLiveBytes >> 10) + "K");
  }

  /**
   * Does a slice of the relocation, and frees each region as soon as it is empty.
   *
   * @param relocated is shown each region when its objects have their places, and it has its marks
   */
  public boolean relocate(
      Slice slice, RegionEvacuator evacuator, Collection collection, LongConsumer relocated) {
    Generation generation = evacuator.generation();
    Gang.Piece piece =
        (worker, number) -> {
          long region = generation.set().get(number);
          long live = generation.space().table().liveBytes(region);
          boolean emptied = evacuator.evacuateRegion(worker, region);
          relocated.accept(region);
          close(region);
          evacuator.release(region, emptied, collection);
          generation.buffers().keepReserve();
          threads.signal();
          return live;
        };
    return generation.gang().share(slice, generation.set().size(), piece);
  }

  /** In a pause. An original keeps its header, so only the tables show that it has been copied. */
  public LongConsumer withoutOriginals(MarkBits marks, LongConsumer visitor) {
    return object -> {
      if (!isOpen(object)
          || (marks.isMarked(object) && (forwardee(object) == 0 || forwardee(object) == object))) {
        visitor.accept(object);
      }
    };
  }

  private void build(CollectionSet set, Bitmap marks) {
    long entry = entries.start();
    for (int i = 0; i < set.size(); i++) {
      long region = set.get(i);
      for (long block = region; block < region + (1L << regionShift); block += 1L << blockShift) {
        long bits =
            memory.loadLong(marks.wordFor(block))
                & Bitmap.mask(block >>> 3, (block + (1L << blockShift)) >>> 3);
        memory.storeLong(indexOf(block), bits);
        memory.storeLong(indexOf(block) + 8, entry);
        entry += (long) ENTRY * Long.bitCount(bits);
      }
      memory.storeLong(readersOf(region), OPEN);
    }
    memory.fill(entries.start(), entry - entries.start(), (byte) 0);
  }

  @Override
  public long forwardee(long object) {
    return ObjectModel.expand(memory.loadIntAcquire(entryOf(object)));
  }

  @Override
  public long install(long object, long place) {
    return memory.compareAndSetInt(entryOf(object), 0, ObjectModel.compress(place))
        ? place
        : forwardee(object);
  }

  @Override
  public boolean beginRead(long object) {
    long seen;
    do {
      seen = memory.loadLongAcquire(readersOf(object));
    } while (seen >= OPEN && !memory.compareAndSetLong(readersOf(object), seen, seen + 1));
    return seen >= OPEN;
  }

  @Override
  public void endRead(long object) {
    if (memory.getAndAddLong(readersOf(object), -1) == 1) {
      threads.signal();
    }
  }

  /** Whether the region around an address still holds the originals. */
  private boolean isOpen(long address) {
    return memory.loadLong(readersOf(address)) >= OPEN;
  }

  /** Once every entry of a region is filled: waits for its last reader, who never polls. */
  private void close(long region) {
    if (memory.getAndAddLong(readersOf(region), -OPEN) != OPEN) {
      threads.await(() -> memory.loadLongAcquire(readersOf(region)) == 0);
    }
  }

  private long entryOf(long object) {
    long below = memory.loadLong(indexOf(object)) & ((1L << (object >>> 3)) - 1);
    return memory.loadLong(indexOf(object) + 8) + (long) ENTRY * Long.bitCount(below);
  }

  private long indexOf(long address) {
    return blocks + 16 * (address >>> blockShift);
  }

  private long readersOf(long address) {
    return readers + 8 * (address >>> regionShift);
  }
}
