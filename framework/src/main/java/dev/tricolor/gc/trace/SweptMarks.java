package dev.tricolor.gc.trace;

import dev.tricolor.runtime.internal.object.ObjectModel;
import java.util.function.LongConsumer;

/** Marks as a sweeper reads them. No object is cut at either end of a range. */
public interface SweptMarks extends Marks {
  /** The first marked object of a range, or its end. */
  long nextMarked(long from, long to);

  /** The first address of a range that belongs to no marked object, or its end. */
  long nextUnmarked(long from, long to);

  void clear(long from, long to);

  /** Visits the marked objects of a range. */
  default void forEachMarked(ObjectModel objects, long from, long to, LongConsumer visitor) {
    for (long run = nextMarked(from, to); run < to; ) {
      long gap = nextUnmarked(run, to);
      objects.forEachObject(run, gap, visitor);
      run = nextMarked(gap, to);
    }
  }
}
