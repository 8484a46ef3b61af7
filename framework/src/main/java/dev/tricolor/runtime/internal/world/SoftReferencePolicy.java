package dev.tricolor.runtime.internal.world;

import dev.tricolor.gc.Arena;
import dev.tricolor.memory.Memory;

/**
 * How short memory is, and what follows: soft references are cleared from the least recently read
 * on, and collections that keep freeing next to nothing end in exhaustion. Changed under the
 * world's lock.
 */
public final class SoftReferencePolicy {
  private static final int FUTILE_LIMIT = 5;

  /**
   * Each of these attempts gives up the older half of the soft references; the next gives up all.
   */
  private static final int HALVINGS = 4;

  private final Memory memory;
  private final int minFreePercent;
  private long capacity;

  /** Soft references last read before this time are cleared. A concurrent marker reads it. */
  private final long horizon;

  private long oldestKept = Long.MAX_VALUE;
  private long newestKept;
  private int futile;

  SoftReferencePolicy(Arena arena, int minFreePercent) {
    this.memory = arena.memory();
    this.capacity = arena.heap().bytes();
    this.minFreePercent = minFreePercent;
    this.horizon = arena.word("soft horizon");
  }

  /** For the constructor of a collector that can fill only part of the heap. */
  public void limitCapacity(long bytes) {
    capacity = bytes;
  }

  public boolean keepsSoft(long lastRead) {
    return lastRead >= memory.loadLong(horizon);
  }

  /**
   * A marking has ended, and kept soft references read between these times; none if out of order.
   */
  public void marked(long oldest, long newest, long liveBytes) {
    oldestKept = oldest;
    newestKept = newest;
    memory.storeLong(horizon, 0);
    if (liveBytes > capacity - capacity / 8 && oldest <= newest) {
      giveUpOlderHalf();
    }
  }

  /** Gives up more soft references for the next collection. False if there are none to give up. */
  public boolean tighten(int attempt) {
    if (oldestKept > newestKept || attempt > HALVINGS + 2) {
      return false;
    }
    if (attempt < HALVINGS) {
      giveUpOlderHalf();
    } else {
      memory.storeLong(horizon, Long.MAX_VALUE);
    }
    return true;
  }

  /** Notes a full collection that an allocation forced, and says whether to go on. */
  boolean isProgress(long usedBytes) {
    futile = capacity - usedBytes < capacity * minFreePercent / 100 ? futile + 1 : 0;
    return futile < FUTILE_LIMIT;
  }

  /** Whether exhaustion is due to futile collections. A mutator that survives it starts afresh. */
  public boolean takeFutility() {
    boolean limited = futile >= FUTILE_LIMIT;
    futile = 0;
    return limited;
  }

  private void giveUpOlderHalf() {
    memory.storeLong(horizon, oldestKept + (newestKept - oldestKept) / 2 + 1);
  }
}
