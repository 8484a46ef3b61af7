package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.OutOfLine;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import java.util.function.LongConsumer;

/**
 * Heap addresses that threads log in buffers of their own and hand to the collector.
 *
 * @param cursors a cache line for each thread: where its next entry goes, then its buffer's end
 */
public record BufferedLog(Memory memory, long cursors, BufferPool pool) implements AddressLog {

  /** Entries must be multiples of {@code 1 << addressShift}. */
  public static BufferedLog reserve(
      Context context, HeapThreads threads, String name, int addressShift) {
    long cursors =
        ArenaLayout.forRole(context.arena(), TableRole.LOG_CURSORS)
            .reserve(name + " cursors", (long) Arena.LINE * context.threadIds());
    return new BufferedLog(
        context.memory(), cursors, new BufferPool(context, threads, name, addressShift));
  }

  @Override
  public void add(BarrierContext thread, long address) {
    long cursor = cursorOf(thread);
    long next = memory.loadLong(cursor);
    if (next == memory.loadLong(cursor + 8)) {
      OutOfLine.call(BufferedLog::addSlowly, this, thread.id(), address);
    } else {
      memory.storeLong(next, address);
      memory.storeLong(cursor, next + 8);
    }
  }

  @Override
  public boolean isFull(BarrierContext thread) {
    long cursor = cursorOf(thread);
    return memory.loadLong(cursor) == memory.loadLong(cursor + 8);
  }

  @Override
  public long removeLast(BarrierContext thread) {
    long cursor = cursorOf(thread);
    long next = memory.loadLong(cursor);
    if (next == pool.startOfCurrent(thread.id())) {
      return 0;
    }
    memory.storeLong(cursor, next - 8);
    return memory.loadLong(next - 8);
  }

  /** Publishes the thread's buffer, however full. */
  public void flush(BarrierContext thread) {
    pool.publish(thread.id(), cursorOf(thread));
  }

  @Override
  public void drain(LongConsumer visitor) {
    pool.drain(visitor);
  }

  private long addSlowly(long id, long address) {
    pool.addSlowly((int) id, cursors + Arena.LINE * id, address);
    return 0;
  }

  private long cursorOf(BarrierContext thread) {
    return cursors + (long) Arena.LINE * thread.id();
  }
}
