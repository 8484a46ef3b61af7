package dev.tricolor.collectors.internal.relocating.generationalzgc;

import dev.tricolor.collectors.internal.relocating.Births;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Template;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Tracer;
import java.lang.invoke.MethodHandles;

/** Keeps the remembered set true to the old slots that no mutator writes. */
interface SlotScanner {
  /** The constants of the scanning loops. */
  record Wiring(Healer healer, Births young, SwappedSlots remembered, MarkBits marks) {}

  static SlotScanner create(Context context, Wiring wiring) {
    return new Template<>(
            context, MethodHandles.lookup(), SlotScanner.class, SlotLoop.class, wiring)
        .create();
  }

  /**
   * Takes a range's slots out of the previous set. Those that still point to young objects are
   * remembered again, and the marker gets their targets. Returns how many slots there were.
   */
  long takeRemembered(long from, long to, Tracer marker);

  /**
   * Remembers the pointers to young objects from the marked objects of a region, which have become
   * old where they are or, if they were relocated, at their new places.
   */
  void rememberPromoted(long from, long to, boolean relocated);
}
