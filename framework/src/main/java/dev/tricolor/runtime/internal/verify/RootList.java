package dev.tricolor.runtime.internal.verify;

import dev.tricolor.runtime.internal.root.GlobalRoots;
import dev.tricolor.runtime.internal.root.SlotTable;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.function.Consumer;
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

  static void forEach(Machine machine, Consumer<Root> visitor) {
    for (MutatorThread mutator : machine.safepoints().mutators()) {
      mutator.updateFrames(numbering("frame root", mutator.id(), visitor));
      mutator.updateMonitors(numbering("held monitor", mutator.id(), visitor));
    }
    GlobalRoots globals = machine.globals();
    for (SlotTable table : globals.tables()) {
      for (int index = 0; index < table.limit(); index++) {
        long coloured = machine.objects().loadColoured(table.slot(index));
        if (coloured != 0) {
          visitor.accept(new Root(machine.collector().resolve(coloured), table.name(), -1, index));
        }
      }
    }
  }

  private static LongUnaryOperator numbering(String kind, int owner, Consumer<Root> visitor) {
    int[] count = {0};
    return reference -> {
      visitor.accept(new Root(reference, kind, owner, count[0]++));
      return reference;
    };
  }
}
