package dev.tricolor.runtime.internal.verify;

import dev.tricolor.runtime.internal.root.SlotTable;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** Every reference from outside the heap, with its name. */
final class RootList {
  /** Weak ones count: whatever a collector has not cleared must still be an object. */
  record Root(long reference, String kind, int owner, int index) {
    String name() {
      return (owner < 0 ? "" : "thread " + owner + " ") + kind + " #" + index;
    }
  }

  private RootList() {}

  static List<Root> of(Machine machine) {
    List<Root> roots = new ArrayList<>();
    for (MutatorThread mutator : machine.safepoints().mutators()) {
      mutator.updateFrames(numbering("frame root", mutator.id(), roots));
      mutator.updateMonitors(numbering("held monitor", mutator.id(), roots));
    }
    for (SlotTable table : machine.globals().tables()) {
      for (int index = 0; index < table.limit(); index++) {
        long slot = table.slot(index);
        if (machine.objects().loadColoured(slot) != 0) {
          roots.add(new Root(machine.targetOf(slot), table.name(), -1, index));
        }
      }
    }
    return roots;
  }

  private static LongUnaryOperator numbering(String kind, int owner, List<Root> roots) {
    int[] count = {0};
    return reference -> {
      roots.add(new Root(reference, kind, owner, count[0]++));
      return reference;
    };
  }
}
