package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.Poisoning;
import dev.tricolor.runtime.internal.memory.WriteTracking;
import dev.tricolor.stress.internal.explorer.probe.Probes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A memory in which every access is a scheduling point, every thread has a store buffer, a load may
 * be stale, and a wild or freed address is a fault. Each method reads the taints of its arguments
 * first, since a step overwrites them.
 */
public final class ScheduledMemory extends InterceptedMemory implements Poisoning, WriteTracking {
  private final Scheduler scheduler;
  private final Words words;
  private final long heapStart;
  private final long heapEnd;
  private final long arenaEnd;

  /** By word. */
  private final boolean[] freed;

  /** Null unless a barrier has asked for the written pages. */
  private @Nullable SimulatedPages pages;

  /** An access that no heap may make. */
  public static final class InvalidAccess extends RuntimeException {
    private static final long serialVersionUID = 1;

    InvalidAccess(String message) {
      super(message);
    }
  }

  @SuppressWarnings("this-escape") // The scheduler only keeps the reference.
  public ScheduledMemory(Scheduler scheduler, Range heap) {
    this.scheduler = scheduler;
    this.words = scheduler.words();
    this.heapStart = heap.start();
    this.heapEnd = heap.end();
    this.arenaEnd = words.bytes();
    this.freed = new boolean[Words.index(arenaEnd)];
    scheduler.memory = this;
  }

  /** Whether this word of the heap may be accessed. */
  public boolean isAllocated(long address) {
    Probes.enter();
    return address >= heapStart && address < heapEnd && !freed[Words.index(address)];
  }

  /** What the running thread would load. It is no step, and checks nothing. */
  public long peek(long address, int width) {
    Probes.enter();
    long word = scheduler.current.buffer.load(Words.index(address));
    return (word & Words.mask(address, width)) >>> Words.shift(address);
  }

  @Override
  long load(long address, int width, boolean acquires) {
    if (scheduler.quietStep() && isValid(address, width)) {
      return words.read(address, width);
    }
    Probes probes = Probes.enter();
    return load(address, width, acquires, probes.argument0, probes);
  }

  @Override
  void store(long address, int width, long value, boolean ordered) {
    if (scheduler.quietStep() && isValid(address, width)) {
      dirty(address);
      words.write(address, width, value);
      return;
    }
    Probes probes = Probes.enter();
    store(address, width, value, ordered, Math.max(probes.argument0, probes.argument1));
  }

  @Override
  long atomic(
      Atomic operation, long address, int width, long expected, long operand, Ordering ordering) {
    if (scheduler.quietStep() && isValid(address, width)) {
      long old = words.read(address, width);
      if (operation != Atomic.COMPARE_AND_SET || old == expected) {
        dirty(address);
      }
      words.write(address, width, operation.apply(old, expected, operand));
      return old;
    }
    Probes probes = Probes.enter();
    int dependsOn = operation == Atomic.COMPARE_AND_SET ? probes.argument2 : probes.argument1;
    int operandTaint = probes.argument0;
    step(Point.Kind.SYNCHRONIZE, "updates", address, width);
    Fiber self = scheduler.current;
    int index = Words.index(address);
    long mask = Words.mask(address, width);
    if (ordering == Ordering.RELAXED) {
      self.buffer.drainFor(index, mask);
    } else {
      self.buffer.drainAll();
    }
    long old = read(self, address, width, false, dependsOn, 0, probes);
    int taint = probes.result;
    long value = Words.mask(0, width) & operation.apply(old, expected, operand);
    if (operation != Atomic.COMPARE_AND_SET || old == expected) {
      dirty(address);
      scheduler.visibility.wrote(index);
      scheduler.visibility.commit(
          self.id, index, mask, value << Words.shift(address), Math.max(taint, operandTaint));
    }
    if (ordering == Ordering.FULL) {
      scheduler.visibility.catchUp();
    }
    if (operation == Atomic.EXCHANGE && value != old) {
      tell(Observer.Effect.READ, address, width, old);
    }
    tell(value == old ? Observer.Effect.READ : Observer.Effect.WRITTEN, address, width, value);
    probes.result = taint;
    return old;
  }

  @Override
  public void storeLoadFence() {
    scheduler.step(Point.Kind.SYNCHRONIZE, 0, 0);
    scheduler.current.buffer.drainAll();
    scheduler.visibility.catchUp();
  }

  @Override
  public void storeStoreFence() {
    scheduler.checkAlive();
    scheduler.current.buffer.storeStoreFence();
  }

  @Override
  public void loadLoadFence() {
    scheduler.checkAlive();
    scheduler.current.view.loadLoadFence();
  }

  @Override
  public void fill(long address, long bytes, byte value) {
    Probes probes = Probes.enter();
    int taint = Math.max(probes.argument0, probes.argument2);
    requireLength(address, bytes);
    long pattern = Byte.toUnsignedLong(value) * 0x0101010101010101L;
    long done = 0;
    if (scheduler.isOpening()
        && address >= heapEnd
        && (address & 7) == 0
        && bytes <= arenaEnd - address) {
      // Most of what a new heap does is to clear its side tables.
      done = bytes & -Long.BYTES;
      words.fill(address, done, pattern);
    }
    while (done < bytes) {
      int width = widthFor(address + done, bytes - done);
      store(address + done, width, pattern, PLAIN, taint);
      done += width;
    }
  }

  @Override
  public void copy(long from, long to, long bytes) {
    Probes probes = Probes.enter();
    int source = probes.argument2;
    int target = probes.argument1;
    requireLength(to, bytes);
    int width = widthFor(from | to | bytes, Long.BYTES);
    for (long done = 0; done < bytes; done += width) {
      long offset = to > from ? bytes - done - width : done;
      long value = load(from + offset, width, PLAIN, source, probes);
      store(to + offset, width, value, PLAIN, Math.max(target, probes.result));
    }
  }

  @Override
  public void setPoisoned(long from, long to, boolean poison) {
    Probes.enter();
    scheduler.checkAlive();
    if (from < to) {
      Arrays.fill(freed, Words.index(from), Words.index(to), poison);
      // Freeing conflicts with every use, so a thread can be stopped just before a use.
      for (long at = from; poison && !scheduler.quiet && at < to; at += Long.BYTES) {
        scheduler.touch(at, -1L, true);
      }
      if (poison && scheduler.observer != Observer.NONE) {
        scheduler.observer.freed(new Range(from, to));
      }
    }
  }

  @Override
  public Tracker trackWrites(Range range) {
    Probes.enter();
    pages = new SimulatedPages(range);
    return pages;
  }

  private void dirty(long address) {
    if (pages != null) {
      pages.write(address);
    }
  }

  private long load(long address, int width, boolean acquires, int dependsOn, Probes probes) {
    Fiber self = scheduler.current;

    if (self.unscheduled == 0) {
      self.point.dependsOn = dependsOn;
    }
    Decision stale = step(Point.Kind.LOAD, "reads", address, width);
    long value =
        read(self, address, width, acquires, dependsOn, stale == null ? 0 : stale.index(), probes);
    int taint = probes.result;
    tell(Observer.Effect.READ, address, width, value);
    probes.result = taint;
    return value;
  }

  /** Reads as the thread sees memory, and leaves the value's taint as the probes' result. */
  private long read(
      Fiber self,
      long address,
      int width,
      boolean acquires,
      int dependsOn,
      int changesBack,
      Probes probes) {
    int index = Words.index(address);
    long mask = Words.mask(address, width);
    long word = self.buffer.load(index);
    History history = scheduler.visibility.history;
    probes.result = 0;
    if (self.unscheduled == 0) {
      scheduler.visibility.read(index);
      if (history != null) {
        History.Reading reading =
            history.read(self.id, index, mask, self.view.floor(), changesBack);
        probes.result =
            Math.max(dependsOn, Math.max(reading.taint(), self.buffer.taintOf(index, mask)));
        self.view.loaded(probes.result, acquires);
        if (changesBack > 0) {
          word = reading.word();
          scheduler.observer.missed(reading.overwritten());
        }
      }
    }
    return (word & mask) >>> Words.shift(address);
  }

  private void store(long address, int width, long value, boolean ordered, int taint) {
    scheduler.current.point.storesZero = value == 0;
    boolean delay = step(Point.Kind.STORE, "writes", address, width) != null;
    dirty(address);
    scheduler.visibility.wrote(Words.index(address));
    boolean waits = scheduler.current.buffer.store(address, width, value, taint, ordered, delay);
    tell(waits ? Observer.Effect.BUFFERED : Observer.Effect.WRITTEN, address, width, value);
  }

  /** Whether {@link #step} would find nothing wrong. It is on the path of most accesses. */
  private boolean isValid(long address, int width) {
    return address >= heapStart
        && address < arenaEnd
        && (address & (width - 1)) == 0
        && !freed[(int) (address >>> 3)];
  }

  private @Nullable Decision step(Point.Kind kind, String verb, long address, int width) {
    if (address < heapStart || address > arenaEnd - width) {
      throw invalid(verb, address, "is outside the heap and its side tables");
    } else if ((address & (width - 1)) != 0) {
      throw invalid(verb, address, "is not aligned to " + width + " bytes");
    }
    if (scheduler.current.unscheduled == 0) {
      scheduler.current.point.inHeap = address < heapEnd;
    }
    Decision choice = scheduler.step(kind, address, Words.mask(address, width));
    if (freed[Words.index(address)]) {
      scheduler.observer.usedFreed(address);
      throw invalid(verb, address, "has been freed");
    }
    return choice;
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
