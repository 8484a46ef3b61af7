package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.OutOfLine;
import dev.tricolor.gc.Template;
import java.lang.invoke.MethodHandles;

/** Evacuates, with the heap's wiring as constants. As a slow path it takes one object. */
public interface Mover extends OutOfLine.SlowPath<BarrierContext> {
  /** The constants of the evacuating loop. */
  record Wiring(Copying copying, Bitmap live) {}

  static Mover create(Context context, Copying copying, Bitmap live) {
    Wiring wiring = new Wiring(copying, live);
    return new Template<>(context, MethodHandles.lookup(), Mover.class, MoveLoop.class, wiring)
        .create();
  }

  /** Decides the place of each marked object of a range. False if some found no room, and stay. */
  boolean evacuateAll(BarrierContext worker, long from, long to);
}
