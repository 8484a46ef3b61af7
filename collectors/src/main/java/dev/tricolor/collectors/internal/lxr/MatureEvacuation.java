package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Claims;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.LineSpace;
import dev.tricolor.gc.trace.Evacuator;
import dev.tricolor.gc.trace.Tracer;
import dev.tricolor.memory.Memory;
import java.util.Arrays;
import org.agrona.collections.LongArrayList;

/**
 * Empties fragmented blocks. They are chosen as a trace starts, so that it and the increments can
 * remember the slots that point into them, and are evacuated in the pause that ends it.
 */
final class MatureEvacuation {
  private static final Setting<Integer> LIVE =
      Setting.integer(
              "live-threshold-percent", 0, 100, "a block with more than this live is not evacuated")
          .withSmallValues("100", "100", "50");
  private static final Setting<Integer> MOST =
      Setting.integer(
              "evacuation-percent",
              0,
              100,
              "the most that the last pause of a trace copies, as a share of the heap")
          .withSmallValues("0", "50", "100");

  private final Context context;
  private final Gang gang;
  private final LineSpace space;
  private final MatureTables tables;
  private final Evacuator evacuator;
  private final Claims claims;
  private final long usualLiveBytes;
  private final long usualBudget;

  /** It changes only in pauses. */
  private final LongArrayList chosen = new LongArrayList();

  private long maxLiveBytes;

  /** The counts go with the objects, so nothing is counted again. */
  private record Moving(Bitmap candidates, CopyBlocks copies) implements BlockEvacuation {
    @Override
    public boolean isCondemned(long reference) {
      return reference != 0 && candidates.isSet(reference);
    }
  }

  MatureEvacuation(Context context, Gang gang, CopyBlocks copies) {
    this.context = context;
    this.gang = gang;
    this.space = copies.space();
    this.tables = copies.tables();
    this.evacuator = new Evacuator(context, gang, new Moving(tables.candidates(), copies), 1);
    this.claims = new Claims(context.arena(), "remembered slot claims");
    this.usualLiveBytes = space.blockSize() * context.settings().get(LIVE, 50) / 100;
    this.usualBudget = space.range().bytes() * context.settings().get(MOST, 2) / 100;
  }

  /**
   * In a pause: chooses the emptiest blocks.
   *
   * @param urgent whether to take any block that is not full, for as many as the free ones can hold
   */
  void choose(boolean urgent) {
    Range range = space.range();
    maxLiveBytes = urgent ? space.blockSize() - space.blockSize() / 8 : usualLiveBytes;
    LongArrayList ranked = new LongArrayList();
    for (long block = range.start(); block < range.end(); block += space.blockSize()) {
      if (isSparse(block)) {
        ranked.addLong(
            space.liveBytesIn(block) << 32 | (block - range.start()) / space.blockSize());
      }
    }
    long[] order = ranked.toLongArray();
    Arrays.sort(order);
    long left = Math.min(space.freeBlockBytes(), urgent ? range.bytes() : usualBudget);
    for (int i = 0; i < order.length && (left -= order[i] >>> 32) >= 0; i++) {
      long block = range.start() + (int) order[i] * space.blockSize();
      tables.candidates().setShared(block);
      chosen.addLong(block);
    }
  }

  /** In a pause, once the marking is complete. The batch holds only marked objects. */
  void evacuate(Decrements.Batch due) {
    // Meanwhile mutators may have filled a block, or it may have been freed and could take copies.
    for (int i = chosen.size() - 1; i >= 0; i--) {
      long block = chosen.getLong(i);
      if (!isSparse(block)) {
        tables.candidates().clear(block, block + space.blockSize());
        chosen.fastUnorderedRemove(i);
      }
    }
    if (chosen.isEmpty()) {
      return;
    }
    claims.reset();
    evacuator.evacuate(new long[] {space.blockSize()}, this::traceRemembered);
    due.update(this::placeOf);
    long before = matureBytes();
    gang.forEach(chosen.size(), number -> vacate(chosen.getLong((int) number)));
    long dead = before - matureBytes() - evacuator.copiedBytes(0);
    chosen.forEachOrderedLong(space::sweepBlock);
    space.sweepTaken();
    Collection collection = context.world().collection();
    collection.sum("evacuatedBytes", (double) evacuator.copiedBytes(0));
    collection.sum("evacuatedBlocks", chosen.size());
    collection.sum("freedByTraceBytes", (double) dead);
    tables.candidates().clear(space.range().start(), space.range().end());
    chosen.clear();
  }

  private long matureBytes() {
    long bytes = 0;
    for (int i = 0; i < chosen.size(); i++) {
      bytes +=
          tables.mature().bits().bytesSet(chosen.getLong(i), chosen.getLong(i) + space.blockSize());
    }
    return bytes;
  }

  private boolean isSparse(long block) {
    return space.liveBytesIn(block) > 0 && space.liveBytesIn(block) <= maxLiveBytes;
  }

  /** A slot in a candidate block is scanned with its object, if that is copied. */
  private void traceRemembered(Tracer tracer) {
    Range range = space.range();
    long stripe = context.scaled(64, space.blockSize(), 1 << 20);
    int width = context.objects().width();
    for (long from = range.start() + stripe * claims.claim();
        from < range.end();
        from = range.start() + stripe * claims.claim()) {
      long to = Math.min(range.end(), from + stripe);
      for (long slot = tables.remembered().nextSet(from, to);
          slot < to;
          slot = tables.remembered().nextSet(slot + width, to)) {
        if (!tables.candidates().isSet(slot)) {
          tracer.traceFrom(slot);
        }
      }
    }
  }

  /** Where an object is now, or 0 if the evacuation did not reach it. */
  private long placeOf(long object) {
    if (!tables.candidates().isSet(object)) {
      return object;
    }
    long header = context.memory().loadLong(object);
    return Header.isForwarded(header)
        ? Header.forwardee(header)
        : (header & Header.RETAINED) != 0 ? object : 0;
  }

  private void vacate(long block) {
    Memory memory = context.memory();
    long limit = block + space.blockSize();
    for (long object = tables.mature().nextMarked(block, limit); object < limit; ) {
      long place = placeOf(object);
      long end = object + context.objects().sizeOf(place != 0 ? place : object);
      if (place == object) {
        memory.storeLong(object, memory.loadLong(object) & ~Header.RETAINED);
      } else {
        if (place != 0) {
          tables.counts().inherit(place, object);
        }
        tables.forget(object, end);
      }
      object = tables.mature().nextMarked(end, limit);
    }
  }
}
