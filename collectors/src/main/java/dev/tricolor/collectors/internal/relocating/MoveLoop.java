package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.gc.Template;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The evacuating loop. It is a {@link Template}. */
final class MoveLoop implements Mover {
  private static final @Nullable Wiring CONSTANT =
      Template.constant(MethodHandles.lookup(), Wiring.class);

  private final Wiring wiring;

  MoveLoop(Wiring wiring) {
    this.wiring = wiring;
  }

  private Wiring wiring() {
    return CONSTANT != null ? CONSTANT : wiring;
  }

  @Override
  public long run(BarrierContext thread, long object, long unused) {
    return wiring().copying().evacuate(thread, object);
  }

  @Override
  public boolean evacuateAll(BarrierContext worker, long from, long to) {
    Copying copying = wiring().copying();
    boolean emptied = true;
    for (long object = wiring().live().nextSet(from, to); object < to; ) {
      long place = copying.forwardee(object);
      if (place == 0) {
        long copy = copying.duplicate(worker, object);
        place = copying.forward(worker, object, copy != 0 ? copy : object);
      }
      emptied &= place != object;
      object = wiring().live().nextSet(object + copying.objects().sizeOf(place), to);
    }
    return emptied;
  }
}
