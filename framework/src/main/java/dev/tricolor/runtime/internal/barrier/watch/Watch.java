package dev.tricolor.runtime.internal.barrier.watch;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.SideTable;

/**
 * Sees the arguments that a barrier gives to its {@link WatchedParts}, and what they will change. A
 * {@code use} is the verb for a report, such as "shaded".
 */
interface Watch {
  default void thread(BarrierContext thread) {}

  /** An object, or null. */
  default void reference(String use, long reference) {}

  /** An address in the heap where a slot or a header may lie. */
  default void place(String use, long address) {}

  /** Addresses in the heap. */
  default void range(String use, long from, long to) {}

  /** What an entry of the table is to hold, or is compared with. */
  default void value(SideTable table, long value) {}

  default void beforeSet(SideTable table, long address, long value) {}

  /** The object is to be shaded, or to be scanned again. */
  default void beforeGreying(Marking marking, long reference, boolean again) {}

  /** A call that has an effect whatever was there before. */
  default void changed() {}
}
