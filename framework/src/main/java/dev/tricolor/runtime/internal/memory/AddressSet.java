package dev.tricolor.runtime.internal.memory;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * A set of heap addresses that cannot overflow: a bitmap under a summary. Any threads may add and
 * drain at once; a drain takes at least what was added by calls that had all returned before it.
 *
 * @param pending a word that is 1 whenever the set may have members that no drain has been through
 */
public record AddressSet(Memory memory, Range heap, Bitmap members, Bitmap summary, long pending) {
  public static AddressSet reserve(Arena arena, String name, int shift) {
    Bitmap members = Bitmap.reserve(arena, name, shift);
    Bitmap summary = Bitmap.reserve(arena, name, shift + 6);
    return new AddressSet(arena.memory(), arena.heap(), members, summary, arena.word(name));
  }

  /** A full fence, so whoever drains the address sees what the caller wrote before. */
  public void add(long address) {
    if (memory.getAndOrLong(members.wordFor(address), members.bitFor(address)) == 0) {
      memory.getAndOrLong(summary.wordFor(address), summary.bitFor(address));
      memory.storeLongRelease(pending, 1);
    }
  }

  public boolean contains(long address) {
    return members.isSet(address);
  }

  public boolean isPending() {
    return memory.loadLongAcquire(pending) != 0;
  }

  /** Removes and visits every member, and says whether there may have been any. */
  public boolean drain(LongConsumer visitor) {
    return drainUntil(() -> false, visitor);
  }

  /** As {@link #drain}, but soon after it has had enough it leaves the other members in the set. */
  public boolean drainUntil(BooleanSupplier enough, LongConsumer visitor) {
    if (!isPending() || memory.exchangeLong(pending, 0) == 0) {
      return false;
    }
    if (!drainBelow(heap.end(), enough, visitor)) {
      memory.storeLongRelease(pending, 1);
    }
    return true;
  }

  /**
   * Removes and visits members, at least up to a limit. Threads that call it together share them.
   */
  public void drainBelow(long limit, LongConsumer visitor) {
    drainBelow(limit, () -> false, visitor);
  }

  private boolean drainBelow(long limit, BooleanSupplier enough, LongConsumer visitor) {
    long span = 64L << summary.shift();
    for (long at = heap.start() & -span; at < limit; at += span) {
      long word = summary.wordFor(at);
      if (memory.loadLong(word) != 0) {
        for (long bits = memory.exchangeLong(word, 0); bits != 0; bits &= bits - 1) {
          drainWord(at + ((long) Long.numberOfTrailingZeros(bits) << summary.shift()), visitor);
        }
        if (at + span < limit && enough.getAsBoolean()) {
          return false;
        }
      }
    }
    return true;
  }

  private void drainWord(long first, LongConsumer visitor) {
    for (long bits = memory.exchangeLong(members.wordFor(first), 0); bits != 0; bits &= bits - 1) {
      visitor.accept(first + ((long) Long.numberOfTrailingZeros(bits) << members.shift()));
    }
  }
}
