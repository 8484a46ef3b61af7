package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.memory.Atomic;
import dev.tricolor.stress.internal.memory.Fence;
import dev.tricolor.stress.internal.memory.InterceptedMemory;
import dev.tricolor.stress.internal.memory.Ordering;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the writes to the card table. Any number of real threads may use it. */
final class CardWatch extends InterceptedMemory {

  private final Memory memory;
  private final List<Range> tables;
  private final AtomicLong writes = new AtomicLong();

  CardWatch(Memory memory, Machine measured) {
    this.memory = memory;
    this.tables =
        measured.arena().extents().stream()
            .filter(extent -> measured.roleOf(extent) == TableRole.CARDS)
            .map(ArenaLayout.Extent::range)
            .toList();
  }

  /** The writes since the last call. */
  long takeWrites() {
    return writes.getAndSet(0);
  }

  @Override
  protected long load(long address, int width, Ordering ordering) {
    long value = read(memory, address, width);
    VarHandle.acquireFence();
    return value;
  }

  @Override
  protected void store(long address, int width, long value, Ordering ordering) {
    watch(address);
    VarHandle.releaseFence();
    write(memory, address, width, value);
  }

  @Override
  protected long atomic(
      Atomic operation, long address, int width, long expected, long operand, Ordering ordering) {
    watch(address);
    long old;
    do {
      old = read(memory, address, width);
    } while (!replace(address, width, old, operation.apply(old, expected, operand)));
    return old;
  }

  @Override
  protected void fence(Fence fence) {
    memory.storeLoadFence();
  }

  @Override
  public void fill(long address, long bytes, byte value) {
    watch(address);
    memory.fill(address, bytes, value);
  }

  @Override
  public void copy(long from, long to, long bytes) {
    watch(to);
    memory.copy(from, to, bytes);
  }

  private boolean replace(long address, int width, long old, long value) {
    return switch (width) {
      case Byte.BYTES -> memory.compareAndSetByte(address, (byte) old, (byte) value);
      case Integer.BYTES -> memory.compareAndSetInt(address, (int) old, (int) value);
      default -> memory.compareAndSetLong(address, old, value);
    };
  }

  private void watch(long address) {
    for (Range table : tables) {
      if (table.contains(address)) {
        writes.incrementAndGet();
      }
    }
  }
}
