package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.Template;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.trace.Marker;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.agrona.collections.LongArrayList;

/**
 * Takes away the counts that a pause found out of date, beside the mutators. An object whose count
 * reaches zero was unreachable at that pause, so its slots still hold what was counted.
 */
interface Decrements {
  /**
   * What one pause leaves to be decremented.
   *
   * @param overwritten the old values of slots
   * @param unrooted what the pause before it counted roots for
   */
  record Batch(LongArrayList overwritten, LongArrayList unrooted) {
    /** Replaces each object by what the function makes of it, and drops it for 0. */
    void update(LongUnaryOperator function) {
      for (LongArrayList objects : List.of(overwritten, unrooted)) {
        for (int i = objects.size() - 1; i >= 0; i--) {
          long object = function.applyAsLong(objects.getLong(i));
          if (object == 0) {
            objects.fastUnorderedRemove(i);
          } else {
            objects.setLong(i, object);
          }
        }
      }
    }
  }

  /** The constants of the decrementing loop. */
  record Wiring(MatureTables tables, Batch batch, Marker marker) {}

  static Decrements create(Context context, Wiring wiring) {
    return new Template<>(
            context, MethodHandles.lookup(), Decrements.class, DecrementLoop.class, wiring)
        .create();
  }

  /**
   * In a pause, once the batch is filled.
   *
   * @param tracing whether a trace was under way when its references were erased, and still is
   */
  void begin(boolean tracing);

  /** False if the slice ended first. */
  boolean run(Slice slice);

  /** The bytes of the objects that have died since {@link #begin}. */
  long freedBytes();
}
