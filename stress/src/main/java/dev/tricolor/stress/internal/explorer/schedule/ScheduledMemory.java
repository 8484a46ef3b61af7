package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.Poisoning;
import java.util.BitSet;

/**
 * A memory in which every access is a scheduling point, every thread has a store buffer, and a wild
 * or freed address is a fault.
 */
public final class ScheduledMemory extends InterceptedMemory implements Poisoning {
  private final Scheduler scheduler;
  private final Words words;
  private final Range heap;
  private final BitSet freed = new BitSet();

  /** An access that no heap may make. */
  public static final class InvalidAccess extends RuntimeException {
    private static final long serialVersionUID = 1;

    InvalidAccess(String message) {
      super(message);
    }
  }

  public ScheduledMemory(Scheduler scheduler, Range heap) {
    this.scheduler = scheduler;
    this.words = scheduler.words();
    this.heap = heap;
  }

  /** Whether this word of the heap may be accessed. */
  public boolean isAllocated(long address) {
    return heap.contains(address) && !freed.get(Words.index(address));
  }

  /** What the running thread would load. It is no step, and checks nothing. */
  public long peek(long address, int width) {
    long word = scheduler.current.buffer.load(Words.index(address));
    return (word & Words.mask(address, width)) >>> Words.shift(address);
  }

  @Override
  long load(long address, int width) {
    step(Point.Kind.LOAD, "reads", address, width);
    long value = peek(address, width);
    tell(Observer.Effect.READ, address, width, value);
    return value;
  }

  @Override
  void store(long address, int width, long value, boolean ordered) {
    boolean delay = step(Point.Kind.STORE, "writes", address, width);
    boolean waits = scheduler.current.buffer.store(address, width, value, ordered, delay);
    tell(waits ? Observer.Effect.BUFFERED : Observer.Effect.WRITTEN, address, width, value);
  }

  @Override
  long atomic(
      Atomic operation, long address, int width, long expected, long operand, boolean ordered) {
    step(Point.Kind.SYNCHRONIZE, "updates", address, width);
    PendingStores buffer = scheduler.current.buffer;
    long mask = Words.mask(address, width);
    if (ordered) {
      buffer.drainAll();
    } else {
      buffer.drainFor(Words.index(address), mask);
    }
    long old = words.read(address, width);
    long value =
        Words.mask(0, width)
            & switch (operation) {
              case COMPARE_AND_SET -> old == expected ? operand : old;
              case EXCHANGE -> operand;
              case ADD -> old + operand;
              case OR -> old | operand;
              case AND -> old & operand;
            };
    words.put(Words.index(address), mask, value << Words.shift(address));
    if (operation == Atomic.EXCHANGE && value != old) {
      tell(Observer.Effect.READ, address, width, old);
    }
    tell(value == old ? Observer.Effect.READ : Observer.Effect.WRITTEN, address, width, value);
    return old;
  }

  @Override
  public void storeLoadFence() {
    scheduler.step(Point.Kind.SYNCHRONIZE, 0, 0);
    scheduler.current.buffer.drainAll();
  }

  @Override
  public void storeStoreFence() {
    scheduler.checkAlive();
    scheduler.current.buffer.storeStoreFence();
  }

  @Override
  public void loadLoadFence() {
    scheduler.checkAlive();
  }

  @Override
  public void fill(long address, long bytes, byte value) {
    requireLength(address, bytes);
    long pattern = Byte.toUnsignedLong(value) * 0x0101010101010101L;
    long done = 0;
    if (scheduler.isQuiet()
        && address >= heap.end()
        && (address & 7) == 0
        && bytes <= words.bytes() - address) {
      // Most of what a new heap does is to clear its side tables.
      done = bytes & -Long.BYTES;
      words.fill(address, done, pattern);
    }
    while (done < bytes) {
      int width = widthFor(address + done, bytes - done);
      store(address + done, width, pattern, PLAIN);
      done += width;
    }
  }

  @Override
  public void copy(long from, long to, long bytes) {
    requireLength(to, bytes);
    int width = widthFor(from | to | bytes, Long.BYTES);
    for (long done = 0; done < bytes; done += width) {
      long offset = to > from ? bytes - done - width : done;
      store(to + offset, width, load(from + offset, width), PLAIN);
    }
  }

  @Override
  public void setPoisoned(long from, long to, boolean poison) {
    scheduler.checkAlive();
    if (from < to) {
      freed.set(Words.index(from), Words.index(to), poison);
      // Freeing conflicts with every use, so a thread can be stopped just before a use.
      for (long at = from; poison && at < to; at += Long.BYTES) {
        scheduler.touch(at, -1L, true);
      }
    }
  }

  private boolean step(Point.Kind kind, String verb, long address, int width) {
    if (address < heap.start() || address > words.bytes() - width) {
      throw invalid(verb, address, "is outside the heap and its side tables");
    } else if ((address & (width - 1)) != 0) {
      throw invalid(verb, address, "is not aligned to " + width + " bytes");
    }
    boolean delay = scheduler.step(kind, address, Words.mask(address, width));
    if (freed.get(Words.index(address))) {
      throw invalid(verb, address, "has been freed");
    }
    return delay;
  }

  private void tell(Observer.Effect effect, long address, int width, long value) {
    Fiber self = scheduler.current;
    if (self.unscheduled == 0) {
      scheduler.observer.accessed(self.id, effect, address, width, value & Words.mask(0, width));
    }
  }

  private void requireLength(long address, long bytes) {
    if (bytes < 0) {
      throw invalid("writes", address, "starts a range of " + bytes + " bytes");
    }
  }

  private InvalidAccess invalid(String verb, long address, String problem) {
    InvalidAccess fault =
        new InvalidAccess(verb + " 0x" + Long.toHexString(address) + ", which " + problem);
    scheduler.fail(fault);
    return fault;
  }

  private static int widthFor(long address, long bytes) {
    if ((address & 7) == 0 && bytes >= Long.BYTES) {
      return Long.BYTES;
    }
    return (address & 3) == 0 && bytes >= Integer.BYTES ? Integer.BYTES : Byte.BYTES;
  }
}
