package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.runtime.internal.object.ObjectModel;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Roots;
import java.util.function.LongUnaryOperator;

/** Replaces every reference, for a compaction that can say where each object goes. */
public final class ReferenceRewriter {
  private final Machine machine;
  private final MarkBits marks;
  private final Roots roots;

  public ReferenceRewriter(Machine machine, MarkBits marks) {
    this.machine = machine;
    this.marks = marks;
    this.roots = new Roots(machine);
  }

  /** In a pause: updates the roots, the weak tables and the slots of the marked objects. */
  public void update(LongUnaryOperator newAddress) {
    roots.updateAll(newAddress);
    machine.globals().weak().update(newAddress);
    machine.globals().finalizable().update(newAddress);
    marks.forEachMarked(
        machine.objects(),
        machine.heap().start(),
        machine.heap().end(),
        object -> updateSlots(object, newAddress));
  }

  private void updateSlots(long object, LongUnaryOperator newAddress) {
    ObjectModel objects = machine.objects();
    long end = objects.endOf(object);
    for (long slot = objects.startOf(object); slot < end; slot += objects.width()) {
      long target = objects.load(slot);
      if (target != 0) {
        objects.store(slot, newAddress.applyAsLong(target));
      }
    }
  }
}
