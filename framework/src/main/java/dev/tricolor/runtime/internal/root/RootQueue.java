package dev.tricolor.runtime.internal.root;

import dev.tricolor.gc.Lock;
import dev.tricolor.mutator.ReferenceQueue;
import java.util.function.LongUnaryOperator;
import org.agrona.collections.IntArrayQueue;

/** A first-in, first-out queue of objects that the collector fills and mutators empty. */
public final class RootQueue implements ReferenceQueue {
  private final int number;
  private final SlotTable roots;
  private final Lock lock;
  private final IntArrayQueue entries = new IntArrayQueue(-1);

  RootQueue(int number, SlotTable roots, Lock lock) {
    this.number = number;
    this.roots = roots;
    this.lock = lock;
  }

  /** What a reference object stores to name this queue. */
  public int number() {
    return number;
  }

  public void add(long object) {
    lock.holding(() -> entries.addInt(roots.add(object)));
  }

  /** For a condition to wait on, which may take no lock. The answer may be out of date. */
  public boolean seemsEmpty() {
    return entries.isEmpty();
  }

  /** The oldest object, or null. The loader reads it from its slot. */
  public long poll(LongUnaryOperator loader) {
    lock.lock();
    try {
      if (entries.isEmpty()) {
        return 0;
      }
      int index = entries.pollInt();
      long object = loader.applyAsLong(roots.slot(index));
      roots.remove(index);
      return object;
    } finally {
      lock.unlock();
    }
  }
}
