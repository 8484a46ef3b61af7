package dev.tricolor.runtime.internal.barrier.watch;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.FromSpace;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;
import dev.tricolor.runtime.internal.memory.WatchedMemory;

/** The parts that a barrier gets in a verifying heap. */
final class ConfinedParts {
  private ConfinedParts() {}

  static Object wrap(Class<?> type, Object part, Confinement check) {
    if (type == Memory.class) {
      return new ConfinedMemory((Memory) part, check);
    } else if (type == Slots.class) {
      return new ConfinedSlots((Slots) part, check);
    } else if (type == FromSpace.class) {
      return new ConfinedFromSpace((FromSpace) part, check);
    } else if (part instanceof ThreadWord word) {
      return (ThreadWord)
          thread -> {
            check.thread(thread);
            return word.addressFor(thread);
          };
    }
    return WatchedParts.wrap(type, part, check);
  }

  /** Checks that a barrier which takes over loads hands the mutator an object, or null. */
  record ConfinedLoads(LoadBarrier loads, Confinement check) implements LoadBarrier {
    @Override
    public long loaded(BarrierContext thread, long holder, long slot, long coloured) {
      long answer = loads.loaded(thread, holder, slot, coloured);
      check.reference("answered a load with", answer);
      return answer;
    }

    @Override
    public long loadedWeakly(BarrierContext thread, long holder, long slot, long coloured) {
      long answer = loads.loadedWeakly(thread, holder, slot, coloured);
      check.reference("answered a weak load with", answer);
      return answer;
    }
  }

  private record ConfinedMemory(Memory memory, Confinement check) implements WatchedMemory {
    @Override
    public long beforeLoad(long address, int bytes) {
      return check.aligned("read", check.access("read", address, bytes), bytes);
    }

    @Override
    public long beforeUpdate(long address, int bytes) {
      return check.aligned("wrote", check.access("wrote", address, bytes), bytes);
    }

    @Override
    public long beforeRange(long address, long bytes) {
      return check.access("filled or copied", address, bytes);
    }
  }

  private record ConfinedFromSpace(FromSpace from, Confinement check) implements FromSpace {
    @Override
    public boolean contains(long reference) {
      return from.contains(reference);
    }

    /** Only its place is checked: its header may be changing under another thread's copy. */
    @Override
    public long evacuate(long object) {
      return from.evacuate(
          check.aligned("evacuated", check.inHeap("evacuated", object), Header.BYTES));
    }
  }

  private record ConfinedSlots(Slots slots, Confinement check) implements Slots {
    @Override
    public int width() {
      return slots.width();
    }

    @Override
    public long load(long slot) {
      return slots.load(check.slot("read the slot at", slot));
    }

    @Override
    public long loadColoured(long slot) {
      return slots.loadColoured(check.slot("read the slot at", slot));
    }

    @Override
    public void store(long slot, long value) {
      slots.store(written(slot, value), value);
    }

    @Override
    public boolean compareAndSet(long slot, long expected, long value) {
      return slots.compareAndSet(written(slot, value), expected, value);
    }

    @Override
    public long exchange(long slot, long value) {
      return slots.exchange(written(slot, value), value);
    }

    @Override
    public long startOf(long object) {
      return slots.startOf(check.object("asked for the slots of", object));
    }

    @Override
    public long endOf(long object) {
      return slots.endOf(check.object("asked for the slots of", object));
    }

    private long written(long slot, long value) {
      check.reference("stored the reference", value & ObjectModel.ADDRESS_BITS);
      return check.slot("wrote the slot at", slot);
    }
  }
}
