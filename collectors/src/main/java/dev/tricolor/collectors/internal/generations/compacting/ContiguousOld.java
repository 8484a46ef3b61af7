package dev.tricolor.collectors.internal.generations.compacting;

import dev.tricolor.collectors.internal.generations.OldSpace;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.gc.space.CrossingMap;

/** An old generation that is filled from its start, and emptied by compaction. */
public record ContiguousOld(BumpSpace space, CrossingMap crossings) implements OldSpace {
  @Override
  public boolean allocate(int worker, long min, long desired, Span into) {
    return space.allocate(min, desired, into);
  }

  @Override
  public void promoted(long object, long bytes) {
    crossings.record(object, object + bytes);
  }

  @Override
  public boolean giveBack(long from, long to) {
    boolean undone = space.giveBack(from, to);
    if (!undone) {
      crossings.fill(from, to);
    }
    return undone;
  }

  @Override
  public long top() {
    return space.top();
  }

  @Override
  public long firstIn(long from, long to) {
    return crossings.objectAt(from);
  }
}
