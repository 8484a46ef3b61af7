package dev.tricolor.collectors.internal.generations.freelist;

import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.space.FreeLists;
import dev.tricolor.gc.trace.MarkBits;
import java.util.Arrays;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One worker's private free lists during a young collection: one for each small size, and one for
 * all larger objects. A list holds ranges, and each refill takes twice as many objects as the last.
 */
final class PromotionLab {
  private static final int LARGE = (int) (FreeLists.EXACT_LIMIT / 8) + 1;

  /** The lock is held for no more chunks than this. */
  private static final int MAX_RANGES = 128;

  private final ObjectModel objects;
  private final FreeListSpace space;
  private final MarkBits marks;

  /** The free memory is shared out so that private lists do not starve the other workers. */
  private final int shares;

  private final long[] top = new long[LARGE + 1];
  private final long[] end = new long[LARGE + 1];
  private final long[] takenBytes = new long[LARGE + 1];
  private final @Nullable LongArrayList[] ranges = new LongArrayList[LARGE + 1];
  private long refusedBytes;

  PromotionLab(ObjectModel objects, FreeListSpace space, MarkBits marks, int workers) {
    this.objects = objects;
    this.space = space;
    this.marks = marks;
    this.shares = 16 * workers;
  }

  /** Room for one object, or 0. A refill takes no more than {@code refillBytes}. */
  long allocate(long bytes, long refillBytes) {
    int size = (int) Math.min(bytes >>> 3, LARGE);
    if (bytes > end[size] - top[size] && !nextRange(size, bytes, refillBytes)) {
      return 0;
    }
    long object = top[size];
    top[size] = object + bytes;
    return object;
  }

  /** Once all has been given back. Returns the bytes that found no room. */
  long retire() {
    for (int size = 1; size < LARGE; size++) {
      space.demand().promoted(8L * size, takenBytes[size] / (8L * size));
    }
    Arrays.fill(takenBytes, 0);
    long refused = refusedBytes;
    refusedBytes = 0;
    return refused;
  }

  private boolean nextRange(int size, long bytes, long refillBytes) {
    LongArrayList list = ranges[size];
    if (list == null) {
      list = new LongArrayList();
      ranges[size] = list;
    }
    if (list.isEmpty()) {
      space.lock().lock();
      giveBack(size);
      if (space.lists().find(bytes) == 0) {
        giveBackAll();
      }
      refill(list, size, bytes, refillBytes);
      space.lock().unlock();
    }
    if (list.isEmpty()) {
      refusedBytes += bytes;
      return false;
    }
    end[size] = list.popLong();
    top[size] = list.popLong();
    if (space.promotesBlack(top[size])) {
      marks.markRange(top[size], end[size]);
    }
    return true;
  }

  /** Larger objects differ in size, so their list gets one range at a time. */
  private void refill(LongArrayList list, int size, long bytes, long refillBytes) {
    long budget = Math.min(takenBytes[size], Math.min(refillBytes, space.freeBytes() / shares));
    long wanted = Math.max(1, budget / bytes) * bytes;
    while (wanted > 0 && list.size() < 2 * (size == LARGE ? 1 : MAX_RANGES)) {
      long chunk = space.chunkFor(bytes);
      if (chunk == 0) {
        return;
      }
      long room = objects.sizeOf(chunk);
      long taken = Math.min(wanted, room == bytes || size == LARGE ? room : room - room % bytes);
      long start = space.lists().split(chunk, taken);
      list.addLong(start);
      list.addLong(start + taken);
      takenBytes[size] += taken;
      wanted -= taken;
    }
  }

  void giveBackAll() {
    for (int size = 1; size <= LARGE; size++) {
      giveBack(size);
      LongArrayList list = ranges[size];
      while (list != null && !list.isEmpty()) {
        end[size] = list.popLong();
        top[size] = list.popLong();
        giveBack(size);
      }
    }
  }

  private void giveBack(int size) {
    if (top[size] < end[size]) {
      takenBytes[size] -= end[size] - top[size];
      space.giveBack(top[size], end[size]);
      top[size] = end[size];
    }
  }
}
