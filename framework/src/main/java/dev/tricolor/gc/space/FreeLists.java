package dev.tricolor.gc.space;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Span;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.HeaderFields;

/**
 * Free chunks, segregated by size: a list for each size up to 256 bytes, and one for each power of
 * two above. A chunk is a filler, so the space stays parsable, with its link in the filler's
 * padding and its back link in the header. The owner provides mutual exclusion.
 */
public final class FreeLists {
  /** A smaller gap has no room for a link. It is a filler until a sweep merges it. */
  public static final long MIN_CHUNK = 16;

  /** Up to this size, all the chunks of a list are equal. */
  public static final long EXACT_LIMIT = 256;

  private static final int EXACT_LISTS = (int) (EXACT_LIMIT / 8);
  private static final int LINK = 12;

  private final Arena arena;
  private final Memory memory;
  private final ObjectModel objects;
  private final Fit fit;
  private final long heads;

  /** One bit for each list that has a chunk. */
  private final long occupied;

  private final long freeBytes;
  private final long counts;

  /**
   * Empty lists. With {@link Fit#FIRST}, the methods that describe one size's list describe the
   * only list.
   */
  public FreeLists(Context context, Fit fit) {
    this.fit = fit;
    this.arena = context.arena();
    this.memory = context.memory();
    this.objects = context.objects();
    this.heads = arena.reserve("free lists", 8L * 64 + 16 + 4L * 64);
    this.occupied = heads + 8L * 64;
    this.freeBytes = occupied + 8;
    this.counts = freeBytes + 8;
  }

  /** Makes a range that the caller owns a filler. It needs no lock. */
  public void format(long from, long to) {
    long body = Math.min(to, from + MIN_CHUNK);
    arena.unpoison(from, body);
    objects.fill(from, to);
    arena.poison(body, to);
  }

  /** Adds a range that {@link #format} has prepared. */
  public void add(long chunk, long bytes) {
    if (bytes >= MIN_CHUNK) {
      int list = listFor(bytes);
      long bits = memory.loadLong(occupied);
      long next = (bits & 1L << list) == 0 ? 0 : head(list);
      link(chunk, next);
      linkBack(next, chunk);
      memory.storeInt(counts + 4L * list, count(bytes) + 1);
      memory.storeLong(heads + 8L * list, chunk);
      memory.storeLong(occupied, bits | 1L << list);
      memory.storeLong(freeBytes, freeBytes() + bytes);
    }
  }

  /**
   * Takes at least {@code min} and at most {@code desired} bytes: from the smallest list that can
   * give all that is desired, or else from the largest. It splits a chunk at its end, so the rest
   * stays put.
   */
  public boolean take(long min, long desired, Span into) {
    long lists = memory.loadLong(occupied) & -1L << listFor(min);
    if (fit == Fit.BEST) {
      return takeBest(lists, min, desired, into);
    }
    long ample = lists & -1L << (listFor(Math.max(desired, MIN_CHUNK) - 8) + 1);
    if (ample != 0) {
      return takeFrom(Long.numberOfTrailingZeros(ample), min, desired, into);
    }
    return lists != 0 && takeFrom(63 - Long.numberOfLeadingZeros(lists), min, desired, into);
  }

  /**
   * A chunk of at least this size from the smallest list that offers one, or 0. It stays listed.
   */
  public long find(long min) {
    int own = listFor(min);
    long lists = memory.loadLong(occupied) & -1L << own;
    if (lists == 0) {
      return 0;
    }
    long chunk = head(Long.numberOfTrailingZeros(lists));
    long larger = lists & -2L << own;
    while (chunk != 0 && objects.sizeOf(chunk) < min) {
      chunk = larger != 0 ? head(Long.numberOfTrailingZeros(larger)) : next(chunk);
    }
    return chunk;
  }

  /** Takes the end of a listed chunk, and returns where that starts. */
  public long split(long chunk, long taken) {
    long bytes = objects.sizeOf(chunk);
    remove(chunk, bytes);
    return cut(chunk, bytes, taken);
  }

  /** Unlists a chunk, which stays a filler. */
  public void remove(long chunk, long bytes) {
    int list = listFor(bytes);
    unlink(list, head(list) == chunk ? 0 : HeaderFields.link(memory.loadLong(chunk)), chunk, bytes);
  }

  /** The length of the list for this size. */
  public int count(long bytes) {
    int list = listFor(bytes);
    return (memory.loadLong(occupied) & 1L << list) == 0 ? 0 : memory.loadInt(counts + 4L * list);
  }

  /** The size of the largest chunk, or 0. */
  public long largestBytes() {
    long lists = memory.loadLong(occupied);
    int list = 63 - Long.numberOfLeadingZeros(lists);
    if (list <= EXACT_LISTS) {
      return Math.max(0, 8L * list);
    }
    long largest = 0;
    for (long chunk = head(list); chunk != 0; chunk = next(chunk)) {
      largest = Math.max(largest, objects.sizeOf(chunk));
    }
    return largest;
  }

  /** Forgets every chunk, before a sweep finds them again. */
  public void clear() {
    memory.storeLong(occupied, 0);
    memory.storeLong(freeBytes, 0);
  }

  /** The bytes of all the listed chunks. */
  public long freeBytes() {
    return memory.loadLong(freeBytes);
  }

  /** Chains a formatted chunk to another, or to null. */
  void link(long chunk, long next) {
    memory.storeInt(chunk + LINK, ObjectModel.compress(next));
  }

  /** The chunk that this one is chained to, or 0. */
  long next(long chunk) {
    return ObjectModel.expand(memory.loadInt(chunk + LINK));
  }

  private boolean takeFrom(int list, long min, long desired, Span into) {
    long previous = 0;
    for (long chunk = head(list); chunk != 0; chunk = next(chunk)) {
      long bytes = objects.sizeOf(chunk);
      if (bytes >= min) {
        unlink(list, previous, chunk, bytes);
        into.set(cut(chunk, bytes, Math.min(bytes, desired)), chunk + bytes);
        return true;
      }
      previous = chunk;
    }
    return false;
  }

  private boolean takeBest(long lists, long min, long desired, Span into) {
    for (long left = lists; left != 0; left &= left - 1) {
      int list = Long.numberOfTrailingZeros(left);
      long best = 0;
      long bestBytes = Long.MAX_VALUE;
      for (long chunk = head(list);
          chunk != 0 && bestBytes != min;
          chunk = list <= EXACT_LISTS ? 0 : next(chunk)) {
        long bytes = objects.sizeOf(chunk);
        if (bytes >= min && bytes < bestBytes) {
          best = chunk;
          bestBytes = bytes;
        }
      }
      if (best != 0) {
        into.set(split(best, Math.min(bestBytes, desired)), best + bestBytes);
        return true;
      }
    }
    return false;
  }

  private long cut(long chunk, long bytes, long taken) {
    long rest = bytes - taken;
    if (rest > 0) {
      objects.fill(chunk, chunk + rest);
      add(chunk, rest);
    }
    arena.unpoison(chunk + rest, chunk + bytes);
    return chunk + rest;
  }

  private long head(int list) {
    return memory.loadLong(heads + 8L * list);
  }

  /** A head's back link is never read, so taking a head does not touch the next chunk. */
  private void linkBack(long chunk, long previous) {
    if (chunk != 0) {
      memory.storeLong(chunk, HeaderFields.withLink(memory.loadLong(chunk), previous));
    }
  }

  private void unlink(int list, long previous, long chunk, long bytes) {
    long next = next(chunk);
    memory.storeInt(counts + 4L * list, memory.loadInt(counts + 4L * list) - 1);
    if (previous != 0) {
      link(previous, next);
      linkBack(next, previous);
    } else if (next != 0) {
      memory.storeLong(heads + 8L * list, next);
    } else {
      memory.storeLong(occupied, memory.loadLong(occupied) & ~(1L << list));
    }
    memory.storeLong(freeBytes, freeBytes() - bytes);
  }

  private int listFor(long bytes) {
    if (fit == Fit.FIRST) {
      return EXACT_LISTS + 1;
    }
    int doublings = Long.numberOfLeadingZeros(EXACT_LIMIT) - Long.numberOfLeadingZeros(bytes);
    return bytes <= EXACT_LIMIT ? (int) (bytes / 8) : EXACT_LISTS + 1 + doublings;
  }
}
