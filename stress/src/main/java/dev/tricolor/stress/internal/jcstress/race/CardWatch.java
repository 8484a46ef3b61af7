package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.memory.WatchedMemory;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the writes to the card tables. Any number of real threads may use it. */
record CardWatch(Memory memory, List<Range> tables, AtomicLong writes) implements WatchedMemory {
  CardWatch(Memory memory, Machine measured) {
    this(
        memory,
        measured.arena().extents().stream()
            .filter(extent -> measured.roleOf(extent) == TableRole.CARDS)
            .map(ArenaLayout.Extent::range)
            .toList(),
        new AtomicLong());
  }

  /** The writes since the last call. */
  long takeWrites() {
    return writes.getAndSet(0);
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
    if (tables.stream().anyMatch(table -> table.contains(address))) {
      writes.incrementAndGet();
    }
    return address;
  }
}
