package dev.tricolor.collectors.internal.g1;

import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Template;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The card-scanning loop. It is a {@link Template}. */
final class ScanLoop implements CardScanner {
  private static final @Nullable Wiring CONSTANT =
      Template.constant(MethodHandles.lookup(), Wiring.class);

  private final Wiring wiring;

  ScanLoop(Wiring wiring) {
    this.wiring = wiring;
  }

  private Wiring wiring() {
    return CONSTANT != null ? CONSTANT : wiring;
  }

  @Override
  public void scan(long from, long to, Visitor visitor) {
    OldSlots slots = wiring().slots();
    long end = Math.min(to, slots.heap().end());
    for (long at = Math.max(from, slots.heap().start()); at < end; at = slots.endOfRegion(at)) {
      long limit = Math.min(end, slots.limit(at));
      if (at < limit) {
        scanObjects(at, limit, visitor);
      }
    }
  }

  private void scanObjects(long from, long to, Visitor visitor) {
    OldSlots slots = wiring().slots();
    ObjectModel objects = slots.objects();
    long scrubLimit = slots.scrubLimit(from);
    for (long object = slots.objectFrom(from, to); object < to; ) {
      long shape = objects.shapeOf(object);
      long end = Math.min(to, objects.endOf(object, shape));
      for (long slot = Math.max(from, objects.startOf(object, shape));
          slot < end;
          slot += objects.width()) {
        long target = objects.load(slot);
        // Null is untracked too.
        if (wiring().tracking().stateOf(target) != Tracking.UNTRACKED) {
          visitor.visit(slot, target);
        }
      }
      object = slots.skipDead(object + objects.sizeOf(object, shape), scrubLimit, to);
    }
  }
}
