package dev.tricolor.gc.trace;

import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import java.util.function.LongConsumer;

/**
 * Where a {@link Marker} keeps its marks, and a sweep reads them. Implement it with a record, so
 * that it inlines. No object is cut at either end of a range.
 */
public interface Marks {
  /** Whether the object is grey or black. */
  boolean isMarked(long object);

  /**
   * Marks an object that was just seen unmarked. True unless another worker got there first.
   *
   * @param alone whether no other thread touches the heap or its marks
   */
  boolean mark(long object, long bytes, boolean alone);

  /** The first marked object of a range, or its end. */
  long nextMarked(long from, long to);

  /** The first address of a range that belongs to no marked object, or its end. */
  long nextUnmarked(long from, long to);

  /** Makes a range white. */
  void clear(long from, long to);

  /** Visits the marked objects of a range. */
  default void forEachMarked(ObjectModel objects, long from, long to, LongConsumer visitor) {
    for (long run = nextMarked(from, to); run < to; ) {
      long gap = nextUnmarked(run, to);
      objects.forEachObject(run, gap, visitor);
      run = nextMarked(gap, to);
    }
  }

  /** Visits each run of a range that belongs to no marked object. */
  default void forEachGap(long from, long to, Range.Visitor visitor) {
    for (long gap = nextUnmarked(from, to); gap < to; ) {
      long live = nextMarked(gap, to);
      visitor.visit(gap, live);
      gap = nextUnmarked(live, to);
    }
  }
}
