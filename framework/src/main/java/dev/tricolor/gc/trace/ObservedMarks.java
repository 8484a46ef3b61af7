package dev.tricolor.gc.trace;

import org.agrona.collections.LongLongConsumer;

/** Marks that tell an observer of each object and its size, once, on the worker that marked it. */
public record ObservedMarks(Marks marks, LongLongConsumer observer) implements Marks {
  @Override
  public boolean isMarked(long object) {
    return marks.isMarked(object);
  }

  @Override
  public boolean mark(long object, long bytes, boolean alone) {
    boolean won = marks.mark(object, bytes, alone);
    if (won) {
      observer.accept(object, bytes);
    }
    return won;
  }
}
