package dev.tricolor.stress.internal.explorer.check;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Invariant;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.SharedWord;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;
import java.util.List;
import java.util.Optional;

/** Barriers that misbehave in other ways than by losing an object, and some that only seem to. */
final class Oddities {
  private Oddities() {}

  record OffByAWord() implements LoadBarrier {
    @Override
    public long loaded(BarrierContext thread, long holder, long slot, long coloured) {
      return coloured == 0 || holder == 0 ? coloured : coloured + Long.BYTES;
    }
  }

  record KeepsOldValues(Slots slots) implements StoreBarrier {
    @Override
    public void store(BarrierContext thread, long holder, long slot, long value) {
      slots.compareAndSet(slot, 0, value);
    }

    @Override
    public long exchange(BarrierContext thread, long holder, long slot, long value) {
      return slots.exchange(slot, value);
    }

    @Override
    public boolean compareAndSet(
        BarrierContext thread, long holder, long slot, long expected, long value) {
      return slots.compareAndSet(slot, expected, value);
    }
  }

  record ReadsNull(Memory memory) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.loadLong(value);
    }
  }

  record ForbidsSelfLoops() implements Barrier, Invariant {
    @Override
    public List<Invariant> invariants() {
      return List.of(this);
    }

    @Override
    public Optional<String> checkEdge(long holder, long slot, long target) {
      return holder == target ? Optional.of("points to itself") : Optional.empty();
    }
  }

  record Throws() implements Barrier {
    @Override
    public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      throw new IllegalStateException("no stores today");
    }
  }

  record Recurses() implements Barrier {
    @Override
    public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      beforeAtomic(thread, holder, slot, value);
    }
  }

  record Loops() implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      long even = 0;
      while (even != 1) {
        even += 2;
      }
    }
  }

  /** Holds a spin lock around each store. */
  interface Locks extends Barrier {
    Memory memory();

    SharedWord lock();

    @Override
    default void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      while (!memory().compareAndSetLong(lock().address(), 0, 1)) {
        memory().loadLoadFence();
      }
    }

    @Override
    default void beforeAtomic(BarrierContext thread, long holder, long slot, long value) {}

    @Override
    default void afterAtomic(BarrierContext thread, long holder, long slot, long old, long value) {}
  }

  record NeverUnlocks(Memory memory, SharedWord lock) implements Locks {}

  record Unlocks(Memory memory, SharedWord lock) implements Locks {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeLongRelease(lock.address(), 0);
    }
  }

  record Counts() implements Barrier {
    static final long[] STORES = new long[1];

    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      STORES[0]++;
    }
  }
}
