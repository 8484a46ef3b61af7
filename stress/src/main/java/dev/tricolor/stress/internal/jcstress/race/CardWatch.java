package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.memory.WatchedMemory;
import dev.tricolor.runtime.internal.world.Machine;

/** Counts each thread's writes to the card tables. */
final class CardWatch implements WatchedMemory {
  private final Memory memory;
  private final Range[] tables;
  private final ThreadLocal<int[]> writes = ThreadLocal.withInitial(() -> new int[1]);
  private volatile boolean counted;

  CardWatch(Memory memory, Context context) {
    Machine measured = Machine.of(context);
    this.memory = memory;
    this.tables =
        measured.arena().extents().stream()
            .filter(extent -> measured.roleOf(extent) == TableRole.CARDS)
            .map(ArenaLayout.Extent::range)
            .toArray(Range[]::new);
  }

  /** How often the calling thread writes to a card during an action. */
  int writesIn(Runnable action) {
    int before = writes.get()[0];
    action.run();
    int made = writes.get()[0] - before;
    if (made > 0 && !counted) {
      counted = true;
    }
    return made;
  }

  /** Whether any such action has written to a card. */
  boolean hasCounted() {
    return counted;
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public long beforeLoad(long address, int bytes) {
    return address;
  }

  @Override
  public long beforeUpdate(long address, int bytes) {
    return beforeRange(address, bytes);
  }

  @Override
  public long beforeRange(long address, long bytes) {
    for (Range table : tables) {
      if (table.contains(address)) {
        writes.get()[0]++;
      }
    }
    return address;
  }
}
