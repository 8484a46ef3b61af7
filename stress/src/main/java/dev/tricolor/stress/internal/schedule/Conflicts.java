package dev.tricolor.stress.internal.schedule;

/**
 * Which threads have read and written each byte, over all the executions of one program. Only where
 * two threads meet, and one of them writes, can the order of their steps matter.
 *
 * <p>Accesses in pauses are kept apart from the rest. No mutator can be between two accesses of an
 * operation while the world is stopped, so only a pause's own workers race with it.
 */
public final class Conflicts {
  private static final long EVERY_BYTE = 0x0101010101010101L;

  /** Threads from this number on share a bit, so each is taken to conflict with itself. */
  private static final int LAST_BIT = 7;

  // Each byte holds a bit for each thread. Odd entries are for pauses.
  private final long[] readers;
  private final long[] writers;
  private int discoveries;

  public Conflicts(long arenaBytes) {
    readers = new long[2 * Words.index(arenaBytes + 7)];
    writers = new long[readers.length];
  }

  /** Grows whenever an access turns out to conflict with one that may have been passed over. */
  public int discoveries() {
    return discoveries;
  }

  /** Notes an access, and says whether it conflicts with any so far. */
  boolean note(int thread, int word, long mask, boolean writes, boolean paused) {
    int index = 2 * word + (paused ? 1 : 0);
    long own = EVERY_BYTE << Math.min(thread, LAST_BIT) & mask;
    long others = thread < LAST_BIT ? mask & ~own : mask;
    boolean conflicts = ((writers[index] | (writes ? readers[index] : 0)) & others) != 0;
    long[] table = writes ? writers : readers;
    if ((table[index] & own) != own) {
      table[index] |= own;
      discoveries += conflicts ? 1 : 0;
    }
    return conflicts;
  }
}
