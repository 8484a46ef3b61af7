package dev.tricolor.collectors.internal.g1;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.Template;
import java.lang.invoke.MethodHandles;

/** Finds the pointers from old and humongous regions into regions that are tracked or condemned. */
interface CardScanner {
  /** Takes the pointers that are found. */
  interface Visitor {
    void visit(long slot, long target);
  }

  /** The constants of the scanning loop. */
  record Wiring(OldSlots slots, Tracking tracking) {}

  static CardScanner create(Context context, OldSlots slots, Tracking tracking) {
    Wiring wiring = new Wiring(slots, tracking);
    return new Template<>(
            context, MethodHandles.lookup(), CardScanner.class, ScanLoop.class, wiring)
        .create();
  }

  /** Scans the slots of a range, in each region as far as its limit. Any thread may call it. */
  void scan(long from, long to, Visitor visitor);
}
