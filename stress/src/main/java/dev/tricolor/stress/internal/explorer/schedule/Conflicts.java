package dev.tricolor.stress.internal.explorer.schedule;

import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.LongHashSet;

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

  // The bytes that are hot, and those that no use makes so.
  private final long[] hot;
  private final long[] cold;
  private final BitSet requests = new BitSet();
  private int discoveries;

  // By entry, as above: the last line that accessed it in this execution, with its thread below.
  private final int[] lastAccess;
  private final LongHashSet pairs = new LongHashSet();

  public Conflicts(long arenaBytes) {
    readers = new long[2 * Words.index(arenaBytes + 7)];
    writers = new long[readers.length];
    lastAccess = new int[readers.length];
    hot = new long[readers.length / 2];
    cold = new long[hot.length];
  }

  /** Conflicts in these words deserve most of the schedules. */
  public void favour(long from, long to) {
    Arrays.fill(hot, Words.index(from), Words.index(to + 7), -1L);
  }

  /** Conflicts in these words do not, though mutators use them. */
  public void disfavour(long from, long to) {
    Arrays.fill(cold, Words.index(from), Words.index(to + 7), -1L);
  }

  /** A store to this word asks a mutator to stop, or lets it go. */
  public void addRequestWord(long address) {
    requests.set(Words.index(address));
  }

  boolean isRequestWord(int word) {
    return requests.get(word);
  }

  /** A mutator's operation, or its barrier, touches these bytes. */
  void use(int word, long mask) {
    hot[word] |= mask & ~cold[word];
  }

  boolean isHot(int word, long mask) {
    return (hot[word] & mask) != 0;
  }

  static int bitOf(int thread) {
    return 1 << Math.min(thread, LAST_BIT);
  }

  /** Grows whenever an access turns out to conflict with one that may have been passed over. */
  public int discoveries() {
    return discoveries;
  }

  /** The pairs of lines whose accesses have conflicted, the first in the high half. */
  public LongHashSet pairs() {
    return pairs;
  }

  void beginExecution() {
    Arrays.fill(lastAccess, 0);
  }

  /** An access of this line is known to conflict, and is made now. */
  void meet(int thread, int word, int line, boolean paused) {
    int index = 2 * word + (paused ? 1 : 0);
    int last = lastAccess[index];
    if (last != 0 && (last & 0xFF) != thread) {
      pairs.add((long) (last >>> 8) << Integer.SIZE | line);
    }
    lastAccess[index] = line << 8 | thread;
  }

  /** Notes an access, and returns the bits of the threads with whose accesses it conflicts. */
  int note(int thread, int word, long mask, boolean writes, boolean paused) {
    int index = 2 * word + (paused ? 1 : 0);
    long own = EVERY_BYTE << Math.min(thread, LAST_BIT) & mask;
    long others = thread < LAST_BIT ? mask & ~own : mask;
    long rivals = (writers[index] | (writes ? readers[index] : 0)) & others;
    long[] table = writes ? writers : readers;
    if ((table[index] & own) != own) {
      table[index] |= own;
      discoveries += rivals != 0 ? 1 : 0;
    }
    rivals |= rivals >>> 32;
    rivals |= rivals >>> 16;
    return (int) (rivals | rivals >>> 8) & 0xFF;
  }
}
