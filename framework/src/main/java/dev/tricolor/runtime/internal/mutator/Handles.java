package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.gc.Lock;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.root.SlotTable;
import dev.tricolor.runtime.internal.world.Machine;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.IntHashSet;

/**
 * Statics and strong handles. They are elements of ordinary arrays that the runtime's roots hold,
 * so every barrier and collector treats them as it treats any slot, concurrently included.
 */
public final class Handles {
  private final SlotTable roots;
  private final Types types;
  private final int chunkShift;

  /** Guards the two collections below. */
  private final Lock lock;

  private final IntArrayList free = new IntArrayList();

  private final IntHashSet taken = new IntHashSet();

  /** An array of statics, by the root that holds it. */
  record Block(long root, int count) implements Statics {}

  Handles(Machine machine) {
    this.roots = machine.globals().strong();
    this.types = machine.types();
    this.chunkShift = Long.numberOfTrailingZeros(machine.scaled(1024, 2, 128));
    this.lock = machine.newLock("handle lock");
  }

  Block newStatics(Mutator mutator, int count) {
    return new Block(roots.slot(newArray(mutator, count)), count);
  }

  private int newArray(Mutator mutator, int count) {
    return roots.add(mutator.allocateArray(types.roots(), count));
  }

  /** A handle that holds null. A safepoint. */
  int take(Mutator mutator) {
    lock.lock();
    while (free.isEmpty()) {
      lock.unlock();
      int first = Math.multiplyExact(newArray(mutator, 1 << chunkShift), 1 << chunkShift);
      lock.lock();
      for (int i = (1 << chunkShift) - 1; i >= 0; i--) {
        free.addInt(first + i);
      }
    }
    int handle = free.popInt();
    taken.add(handle);
    lock.unlock();
    return handle;
  }

  void release(Mutator mutator, int handle) {
    lock.lock();
    try {
      if (!taken.contains(handle)) {
        throw new IllegalArgumentException(handle + " is not a handle");
      }
      mutator.storeHandle(handle, 0);
      taken.remove(handle);
      free.addInt(handle);
    } finally {
      lock.unlock();
    }
  }

  /** The root that holds the array in which a handle lies. */
  public long rootOf(int handle) {
    return roots.slot(handle >> chunkShift);
  }

  public int indexOf(int handle) {
    return handle & ((1 << chunkShift) - 1);
  }
}
