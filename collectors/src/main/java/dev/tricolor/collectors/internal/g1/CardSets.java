package dev.tricolor.collectors.internal.g1;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.memory.Memory;
import org.agrona.BitUtil;

/**
 * A set of cards for each region, in bounded memory.
 *
 * <p>A set is a row with an entry for each chunk of the heap; a chunk is a region, unless there are
 * very many. An entry is empty, or names a bitmap of the chunk's cards from a pool that all sets
 * share. When the pool has run out the entry is <em>coarse</em>, and stands for every card of the
 * chunk: a set can grow less exact, but never loses a card.
 *
 * <p>Any thread may add. Everything else is for one thread, in a pause.
 */
final class CardSets {
  private static final Setting<Long> POOL =
      Setting.bytes(
              "remembered-set-size",
              0,
              1L << 32,
              "the most memory for the card bitmaps of old regions' remembered sets")
          .withSmallValues("0", "8", "16", "32", "64", "128", "4k");
  private static final int EMPTY = 0;
  private static final int COARSE = -1;

  private final Memory memory;
  private final RegionSpace space;
  private final int cardShift;
  private final int chunkShift;
  private final long firstChunk;

  /** For each region: how many of its entries are not empty, then the entries. */
  private final long rows;

  private final long rowBytes;
  private final long bitmapBytes;
  private final long pool;
  private final int capacity;

  /** Guards the filling of an empty entry, and the fields below. */
  private final Lock lock;

  private int everUsed;
  private int inUse;
  private int firstFree;
  private int coarsened;

  CardSets(Context context, RegionSpace space, int cardShift) {
    Arena arena = context.arena();
    Range heap = space.range();
    // So many chunks keep the rows to a 64th of the heap.
    long maxChunks = Math.max(1, space.regionSize() / 256);
    long chunkBytes =
        Math.max(
            Math.max(64L << cardShift, space.regionSize()),
            BitUtil.findNextPositivePowerOfTwo(heap.bytes() / maxChunks));
    this.memory = arena.memory();
    this.space = space;
    this.cardShift = cardShift;
    this.chunkShift = Long.numberOfTrailingZeros(chunkBytes);
    this.firstChunk = heap.start() >>> chunkShift;
    this.rowBytes = 4 * (2 + ((heap.end() - 1) >>> chunkShift) - firstChunk);
    this.rows = arena.reserve("remembered set rows", rowBytes * space.regions());
    this.bitmapBytes = chunkBytes >>> (cardShift + 3);
    long poolBytes = context.settings().get(POOL, Math.max(2 * bitmapBytes, heap.bytes() / 32));
    this.capacity = (int) (poolBytes / bitmapBytes);
    this.pool = arena.reserveUninitialized("remembered set bitmaps", capacity * bitmapBytes);
    this.lock = context.newLock("remembered set lock");
  }

  /** Adds a slot's card to the set of the region that it points into. */
  void add(long target, long slot) {
    long row = rowOf(target);
    long entry = row + 4 * (1 + (slot >>> chunkShift) - firstChunk);
    int bitmap = memory.loadIntAcquire(entry);
    if (bitmap == EMPTY) {
      bitmap = fill(row, entry);
    }
    if (bitmap != COARSE) {
      long word = wordOf(bitmap, slot);
      long bit = 1L << (slot >>> cardShift);
      if ((memory.loadLong(word) & bit) == 0) {
        memory.getAndOrLong(word, bit);
      }
    }
  }

  long cardCount(long region) {
    long[] cards = {0};
    forEachEntry(
        region,
        (entry, bitmap, from, to) -> {
          for (long at = from; at < to; at = (at | ((64L << cardShift) - 1)) + 1) {
            cards[0] += Long.bitCount(bitsOf(bitmap, at, to));
          }
        });
    return cards[0];
  }

  /** Adds a region's cards to a bitmap of cards, and empties its set. */
  void moveTo(long region, Bitmap cards) {
    forEachEntry(
        region,
        (entry, bitmap, from, to) -> {
          for (long at = from; at < to; at = cards.nextWord(at)) {
            long word = cards.wordFor(at);
            memory.storeLong(word, memory.loadLong(word) | bitsOf(bitmap, at, to));
          }
        });
    clear(region);
  }

  void clear(long region) {
    if (memory.loadInt(rowOf(region)) != 0) {
      forEachEntry(region, (entry, bitmap, from, to) -> empty(entry, bitmap));
      memory.storeInt(rowOf(region), 0);
    }
  }

  /** The rows, and the bitmaps that are in use. */
  long bytes() {
    return rowBytes * space.regions() + inUse * bitmapBytes;
  }

  /** How many entries have become coarse since the last call. */
  int takeCoarsened() {
    int count = coarsened;
    coarsened = 0;
    return count;
  }

  private int fill(long row, long entry) {
    lock.lock();
    int bitmap = memory.loadInt(entry);
    if (bitmap == EMPTY) {
      bitmap = takeBitmap();
      memory.storeInt(row, memory.loadInt(row) + 1);
      // Pairs with add(): nobody sets a bit that the zeroing then erases.
      memory.storeIntRelease(entry, bitmap);
    }
    lock.unlock();
    return bitmap;
  }

  /** Bitmaps are numbered from 1, and the free ones are linked through their first words. */
  private int takeBitmap() {
    if (inUse == capacity) {
      coarsened++;
      return COARSE;
    }
    int bitmap = firstFree;
    if (bitmap == 0) {
      bitmap = ++everUsed;
    } else {
      firstFree = memory.loadInt(startOf(bitmap));
    }
    inUse++;
    memory.fill(startOf(bitmap), bitmapBytes, (byte) 0);
    return bitmap;
  }

  private void empty(long entry, int bitmap) {
    memory.storeInt(entry, EMPTY);
    if (bitmap != COARSE) {
      memory.storeInt(startOf(bitmap), firstFree);
      firstFree = bitmap;
      inUse--;
    }
  }

  private interface EntryVisitor {
    /** The range is the part of the heap that the entry covers. */
    void visit(long entry, int bitmap, long from, long to);
  }

  private void forEachEntry(long region, EntryVisitor visitor) {
    long entry = rowOf(region);
    int left = memory.loadInt(entry);
    for (long chunk = firstChunk; left > 0; chunk++) {
      entry += 4;
      int bitmap = memory.loadInt(entry);
      if (bitmap != EMPTY) {
        left--;
        visitor.visit(
            entry,
            bitmap,
            Math.max(space.range().start(), chunk << chunkShift),
            Math.min(space.range().end(), (chunk + 1) << chunkShift));
      }
    }
  }

  private long bitsOf(int bitmap, long address, long limit) {
    return bitmap == COARSE
        ? Bitmap.mask(address >>> cardShift, ((limit - 1) >>> cardShift) + 1)
        : memory.loadLong(wordOf(bitmap, address));
  }

  private long wordOf(int bitmap, long address) {
    return startOf(bitmap) + ((address >>> (cardShift + 6) << 3) & (bitmapBytes - 1));
  }

  private long startOf(int bitmap) {
    return pool + (bitmap - 1) * bitmapBytes;
  }

  private long rowOf(long address) {
    return rows + rowBytes * space.indexOf(address);
  }
}
