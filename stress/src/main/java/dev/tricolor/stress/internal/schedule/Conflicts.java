package dev.tricolor.stress.internal.schedule;

/**
 * Which threads have read and written each byte, over all the executions of one program. Only where
 * two threads meet, and one of them writes, can the order of their steps matter.
 */
public final class Conflicts {
  private static final long EVERY_BYTE = 0x0101010101010101L;

  /** Threads from this number on share a bit, so each is taken to conflict with itself. */
  private static final int LAST_BIT = 7;

  // Each byte holds a bit for each thread.
  private final long[] readers;
  private final long[] writers;
  private int discoveries;

  public Conflicts(long arenaBytes) {
    readers = new long[Words.index(arenaBytes + 7)];
    writers = new long[readers.length];
  }

  /** Grows whenever an access turns out to conflict with one that may have been passed over. */
  public int discoveries() {
    return discoveries;
  }

  /** Notes an access, and says whether it conflicts with any so far. */
  boolean note(int thread, int index, long mask, boolean writes) {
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
