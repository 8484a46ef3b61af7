package dev.tricolor.collectors.internal.generations.freelist;

import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.collectors.internal.generations.OldSpace;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.FreeLists;
import java.util.List;

/** The free-list space as a young collection sees it. It grants one object at a time. */
record Promotion(
    FreeListSpace space,
    Layout layout,
    CrossingMap crossings,
    OldCollector collector,
    List<PromotionLab> labs)
    implements OldSpace {

  @Override
  public boolean allocate(int worker, long min, long desired, Span into) {
    long object = labs.get(worker).allocate(min, desired);
    into.set(object, object + min);
    return object != 0;
  }

  @Override
  public void promoted(long object, long bytes) {
    crossings.record(object, object + bytes);
    if (space.isMarking()) {
      collector.promoted(object, bytes);
    }
  }

  @Override
  public boolean giveBack(long from, long to) {
    space.lock().lock();
    space.giveBack(from, to);
    space.lock().unlock();
    return to - from >= FreeLists.MIN_CHUNK;
  }

  @Override
  public long top() {
    return layout.oldEnd();
  }

  @Override
  public long firstIn(long from, long to) {
    return nextIn(crossings.objectAt(from), to);
  }

  @Override
  public long nextIn(long from, long to) {
    return space.skipDead(from, to);
  }

  @Override
  public boolean promotesIntoGaps() {
    return true;
  }

  @Override
  public void evacuated() {
    labs.forEach(PromotionLab::giveBackAll);
  }

  /** After a young collection. Returns the bytes that found no room. */
  long retire() {
    long refused = 0;
    for (PromotionLab lab : labs) {
      refused += lab.retire();
    }
    return refused;
  }
}
