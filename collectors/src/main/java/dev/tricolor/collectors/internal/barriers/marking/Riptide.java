package dev.tricolor.collectors.internal.barriers.marking;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.Counters;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.MarkingBarrier;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.barrier.SharedWord;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.barrier.Tunable;
import dev.tricolor.memory.Memory;
import java.util.Optional;

/**
 * The retreating wavefront of JavaScriptCore's Riptide. Each object's cell has a state, and a cell
 * that is not black is one whose object the marker will visit before it ends, if the object is
 * live. So only a store into a black cell matters: it turns the cell grey and asks for a rescan,
 * once for however many stores come before that visit. Frames are scanned again at the end.
 *
 * <p>Nothing resets the states between markings, and a promoted object inherits that of its cell.
 * Both are safe. An inherited white or grey is true, since new objects are white and so get a visit
 * before they count as scanned. An inherited black costs one slow path.
 *
 * @param states a byte in the header in JavaScriptCore, and a side table here
 * @param threshold the highest state that takes the slow path
 */
public record Riptide(
    Memory memory,
    Marking marking,
    @Entries(per = Entries.Per.WORD) SideTable states,
    SharedWord threshold,
    Counters counters,
    @Tunable(
            summary = "fence outside marking too, to see what the threshold saves",
            byDefault = "off",
            small = {"on", "off"})
        boolean alwaysFence)
    implements MarkingBarrier, BulkBarrier {
  private static final int BLACK = 0;
  private static final int WHITE = 1;
  private static final int GREY = 2;

  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    if (value != 0) {
      written(thread, holder);
    }
  }

  @Override
  public void afterCopy(BarrierContext thread, long holder, long from, long to) {
    written(thread, holder);
  }

  private void written(BarrierContext thread, long holder) {
    if (alwaysFence || states.get(holder) <= memory.loadInt(threshold.address())) {
      counters.slowPath(thread);
      retreat(holder);
    }
  }

  private void retreat(long holder) {
    if (alwaysFence || marking.isActive()) {
      // Pairs with the fence in beforeVisit: either the state read below is black, or the visit
      // sees the store. Without it the store could wait in a buffer while the visit passes by.
      memory.storeLoadFence();
      // The compare-and-set is a fence too, which pairs with the marker's after it marks. If the
      // mark is not seen, the black was left over and the object's first visit is still to come.
      if (states.get(holder) == BLACK
          && states.compareAndSet(holder, BLACK, GREY)
          && marking.isMarked(holder)) {
        marking.rescan(holder);
      }
    } else {
      // Where JavaScriptCore remembers the object for its next young collection.
      states.set(holder, WHITE);
    }
  }

  /** Spares a new object the slow path, whatever its cell held before. */
  @Override
  public void afterAllocate(BarrierContext thread, long object) {
    states.set(object, WHITE);
    // If the object were published first, this white could land on top of a visit's black.
    memory.storeStoreFence();
  }

  /** A state that is read before the fence may be out of date, so every store must go on to it. */
  @Override
  public void markingStarted() {
    memory.storeInt(threshold.address(), GREY);
  }

  /** Black comes first, or a store to a slot that has been read could find the cell still grey. */
  @Override
  public void beforeVisit(long object) {
    states.set(object, BLACK);
    memory.storeLoadFence();
  }

  @Override
  public void markingEnded() {
    memory.storeInt(threshold.address(), BLACK);
  }

  @Override
  public Optional<Protocol> protocol() {
    return Optional.of(new Protocol(Protocol.Roots.RESCAN, Protocol.NewObjects.WHITE));
  }
}
