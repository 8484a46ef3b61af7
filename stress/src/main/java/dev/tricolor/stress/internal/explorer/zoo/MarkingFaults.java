package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;
import java.util.Optional;

/** Faulty barriers for a concurrent marker, and the twins that are not built in. */
final class MarkingFaults {
  private static final Optional<Protocol> RESCAN =
      Optional.of(new Protocol(Protocol.Roots.RESCAN, Protocol.NewObjects.WHITE));

  private MarkingFaults() {}

  /** A sound deletion barrier, which each fault below spoils in one way. */
  interface Deletion extends Barrier {
    Slots slots();

    Marking marking();

    @Override
    default void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      if (marking().isActive()) {
        marking().shade(thread, slots().load(slot));
      }
    }

    @Override
    default void afterWeakLoad(BarrierContext thread, long referent) {
      marking().shade(thread, referent);
    }
  }

  /** Dijkstra's barrier says nothing of locals, so it needs the roots scanned again. */
  record InsertionNoRescan(Marking marking) implements Barrier {
    @Override
    public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      marking.shade(thread, value);
    }
  }

  /** A new object is in no snapshot (V8 97b2a814). */
  record AllocateWhite(Slots slots, Marking marking) implements Deletion {
    @Override
    public Optional<Protocol> protocol() {
      return Optional.of(new Protocol(Protocol.Roots.ONCE, Protocol.NewObjects.WHITE));
    }
  }

  /** Stacks that are scanned one at a time make no snapshot (Go design 17503). */
  record RaggedRoots(Slots slots, Marking marking) implements Deletion {
    @Override
    public Optional<Protocol> protocol() {
      return Optional.of(new Protocol(Protocol.Roots.PER_THREAD, Protocol.NewObjects.BLACK));
    }
  }

  /** JDK-7009266. */
  record WeakLoadUnlogged(Slots slots, Marking marking) implements Deletion {
    @Override
    public void afterWeakLoad(BarrierContext thread, long referent) {}
  }

  /** JDK-7020521: the bulk hooks replace the store hooks, and do nothing. */
  record CopyUnlogged(Slots slots, Marking marking) implements Deletion, BulkBarrier {}

  record CopyLogged(Slots slots, Marking marking) implements Deletion, BulkBarrier {
    @Override
    public void beforeCopy(BarrierContext thread, long holder, long from, long to) {
      for (long slot = from; slot < to; slot += slots.width()) {
        beforeStore(thread, holder, slot, 0);
      }
    }
  }

  /** JDK-8357954. */
  record ExchangeUnlogged(Slots slots, Marking marking) implements Deletion {
    @Override
    public void beforeAtomic(BarrierContext thread, long holder, long slot, long value) {}
  }

  /** A deletion barrier that remembers, for each thread, having seen that marking is off. */
  interface CachesFlag extends Deletion {
    Memory memory();

    ThreadWord sawOff();

    @Override
    default void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      if (memory().loadInt(sawOff().addressFor(thread)) != 0) {
        return;
      }
      if (marking().isActive()) {
        marking().shade(thread, slots().load(slot));
      } else {
        memory().storeInt(sawOff().addressFor(thread), 1);
      }
    }
  }

  /** JDK-8017065: the answer is trusted across a safepoint. */
  record StaleFlag(Memory memory, Slots slots, Marking marking, ThreadWord sawOff)
      implements CachesFlag {}

  record RefreshedFlag(Memory memory, Slots slots, Marking marking, ThreadWord sawOff)
      implements CachesFlag {
    @Override
    public void flush(BarrierContext thread) {
      memory.storeInt(sawOff.addressFor(thread), 0);
    }
  }

  /** Steele's barrier, but the marker can scan the holder between the test and the store. */
  record TestBeforeStore(Marking marking) implements Barrier {
    @Override
    public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      if (marking.isActive() && marking.isMarked(holder)) {
        marking.rescan(holder);
      }
    }

    @Override
    public Optional<Protocol> protocol() {
      return RESCAN;
    }
  }

  /** Steele's barrier without its StoreLoad: the test can pass the store. */
  record TestUnfenced(Marking marking) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      if (marking.isActive() && marking.isMarked(holder)) {
        marking.rescan(holder);
      }
    }

    @Override
    public Optional<Protocol> protocol() {
      return RESCAN;
    }
  }
}
