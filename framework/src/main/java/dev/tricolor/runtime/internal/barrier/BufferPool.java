package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.AddressSet;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.thread.Handoff;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The buffers of one {@link BufferedLog}. Each belongs to one thread, or is in one of two queues.
 * When none is free, entries go to a set that cannot overflow, so logging never waits and never
 * fails.
 */
public final class BufferPool {
  private static final Setting<Integer> BUFFERS =
      Setting.integer("log-buffers", 1, 1 << 16, "buffers in the pool of each barrier's log")
          .withSmallValues("1", "2", "4")
          .with(Setting.Hint.SEEN_BY_BARRIERS);
  private static final Setting<Integer> ENTRIES =
      Setting.integer("log-buffer-entries", 1, 1 << 16, "entries in one buffer of a barrier's log")
          .withSmallValues("1", "2", "4")
          .with(Setting.Hint.SEEN_BY_BARRIERS);

  private final Memory memory;
  private final Buffer[] buffers;
  private final Handoff<Buffer> free;
  private final Handoff<Buffer> published;
  private final AddressSet overflow;

  /** By thread; each entry is touched by its thread, or by the coordinator that has stopped it. */
  private final @Nullable Buffer[] current;

  private static final class Buffer {
    final long start;
    final long end;
    long filled;

    Buffer(long start, long end) {
      this.start = start;
      this.end = end;
    }
  }

  BufferPool(Context context, HeapThreads threads, String name, int addressShift) {
    Arena arena = context.arena();
    this.memory = arena.memory();
    this.buffers = new Buffer[context.settings().get(BUFFERS, (int) context.scaled(4096, 4, 256))];
    this.free = threads.handoff(buffers.length);
    this.published = threads.handoff(buffers.length);
    this.overflow = AddressSet.reserve(arena, name + " overflow", addressShift);
    this.current = new Buffer[context.threadIds()];
    long bytes = 8L * context.settings().get(ENTRIES, (int) context.scaled(1024, 2, 1024));
    long base =
        ArenaLayout.forRole(arena, TableRole.LOG_ENTRIES)
            .reserveUninitialized(name + " buffers", bytes * buffers.length);
    for (int i = 0; i < buffers.length; i++) {
      buffers[i] = new Buffer(base + i * bytes, base + (i + 1) * bytes);
      free.add(buffers[i]);
    }
  }

  /** Publishes the thread's full buffer, if it has one, and logs the entry somewhere. */
  void addSlowly(int thread, long cursor, long entry) {
    publish(thread, cursor);
    Buffer buffer = free.poll();
    if (buffer == null) {
      overflow.add(entry);
      return;
    }
    current[thread] = buffer;
    memory.storeLong(buffer.start, entry);
    memory.storeLong(cursor, buffer.start + 8);
    memory.storeLong(cursor + 8, buffer.end);
  }

  /** Where the thread's buffer starts, or 0 if it has none. */
  long startOfCurrent(int thread) {
    Buffer buffer = current[thread];
    return buffer == null ? 0 : buffer.start;
  }

  void publish(int thread, long cursor) {
    Buffer buffer = current[thread];
    if (buffer != null) {
      current[thread] = null;
      buffer.filled = memory.loadLong(cursor);
      memory.storeLong(cursor, 0);
      memory.storeLong(cursor + 8, 0);
      published.add(buffer);
    }
  }

  /** Takes a bounded number of buffers, so that it ends even while mutators keep publishing. */
  void drain(LongConsumer visitor) {
    for (int i = 0; i < buffers.length; i++) {
      Buffer buffer = published.poll();
      if (buffer == null) {
        break;
      }
      for (long at = buffer.start; at < buffer.filled; at += 8) {
        visitor.accept(memory.loadLong(at));
      }
      free.add(buffer);
    }
    overflow.drain(visitor);
  }
}
