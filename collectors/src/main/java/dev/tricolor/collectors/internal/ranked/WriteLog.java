package dev.tricolor.collectors.internal.ranked;

import java.util.function.LongConsumer;

/** How a barrier tells a collector of ranked regions which slots were written. For pauses. */
public interface WriteLog {
  /**
   * Reports at least every slot outside the condemned regions that was made to point to a lower
   * rank, and forgets them all. Every slot of the heap then holds a plain reference.
   */
  void drain(LongConsumer written);

  /** The same, with no report. */
  default void forget() {
    drain(slot -> {});
  }

  /** Whether slots that point to this rank stay in the log, and so in no remembered set. */
  default boolean keepsSlotsInto(long rank) {
    return rank == Ranks.YOUNG;
  }

  /** A collection has left this slot pointing to such a rank: the next drain reports it. */
  void add(long slot);

  /** The object that a slot's contents stand for, at any time. */
  default long resolve(long contents) {
    return contents;
  }
}
