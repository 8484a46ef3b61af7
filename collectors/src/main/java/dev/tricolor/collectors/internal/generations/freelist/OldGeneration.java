package dev.tricolor.collectors.internal.generations.freelist;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Invariant;
import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import java.util.Optional;

/** The parts from which an {@link OldCollector} makes its cycle. */
public record OldGeneration(
    Context context,
    Gang gang,
    Layout layout,
    Cards cards,
    CrossingMap crossings,
    Marker marker,
    YoungRoots youngRoots,
    FreeListSpace space,
    Sweeper sweeper,
    Initiation initiation,
    Runnable beforeSweep) {

  /** What every such collector offers to barriers. */
  public Parts parts() {
    return new Parts().offer(CardTable.class, cards).offer(Generations.class, layout);
  }

  /** In the first pause of a cycle, before anything is shaded. */
  public void beginMarking() {
    initiation.markingStarted(context.world().collection());
    space.beginMarking();
  }

  /** In the pause that has finished the marking. */
  public void beginSweep() {
    if (context.world().verifies()) {
      context.world().collection().mean("floatingGarbageBytes", (double) floatingGarbage());
    }
    initiation.markingEnded();
    beforeSweep.run();
    sweeper.begin(context.world().collection());
  }

  /** In a pause: forgets a cycle at any stage, and leaves the marks as a compaction needs them. */
  void abandon(boolean underWay) {
    Range heap = context.heap();
    MarkBits marks = marker.marks();
    if (underWay) {
      marker.abandon();
      marks.clear(layout.oldStart(), layout.oldEnd());
    }
    // Completed cycles leave these behind too, since only a compaction reads them.
    for (long region = heap.start(); region < heap.end(); region += 1L << marks.regionShift()) {
      marks.takeSpanning(region);
    }
  }

  /** The old bytes that are marked, less those that the verifier reaches. */
  private long floatingGarbage() {
    long[] reachable = {0};
    context
        .world()
        .verify(
            "when marking ended",
            new Invariant() {
              @Override
              public Optional<String> checkObject(long object) {
                reachable[0] += layout.isYoung(object) ? 0 : context.objects().sizeOf(object);
                return Optional.empty();
              }
            });
    return marker.marks().bits().bytesSet(layout.oldStart(), layout.oldEnd()) - reachable[0];
  }
}
