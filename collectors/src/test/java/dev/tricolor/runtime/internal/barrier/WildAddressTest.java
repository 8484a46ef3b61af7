package dev.tricolor.runtime.internal.barrier;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Entries.Per;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SharedWord;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.barrier.Tunable;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Slots;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WildAddressTest {
  private static final long FAR = 1L << 40;

  record BeyondTheArena(Memory memory) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeByte(FAR, (byte) 1);
    }
  }

  /** The next line holds somebody else's table. */
  record NextDoor(
      Memory memory,
      SharedWord word,
      @Tunable(summary = "a setting opens no table", byDefault = "64") int line)
      implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.getAndAddLong(word.address(), 1);
      memory.getAndAddLong(word.address() + line, 1);
    }
  }

  record CardOfACard(Memory memory, CardTable cards) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeByte(cards.cardFor(cards.cardFor(slot) + 4096), CardTable.DIRTY);
    }
  }

  record HugeFill(Memory memory) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.fill(slot, Long.MAX_VALUE, (byte) 0);
    }
  }

  record SlotInATable(Slots slots, SharedWord word) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      slots.store(word.address() - 64, value);
    }
  }

  record StoresTheSlot(Slots slots) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      slots.store(slot, slot);
    }
  }

  record TableOfNull(@Entries(per = Per.CARD) SideTable table) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      table.set(0, 1);
    }
  }

  record LogsNull(AddressLog log) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      log.add(thread, 0);
    }
  }

  record InventsAThread(Memory memory, ThreadWord word) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeLong(word.addressFor(() -> 5000), 1);
    }
  }

  record ShadesTheSlot(Marking marking) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      marking.shade(thread, slot);
    }
  }

  record RescansFarAway(Marking marking) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      marking.rescan(FAR);
    }
  }

  record RemembersAHeader(Generations generations) implements RememberingBarrier {
    @Override
    public void drain(Remembered remembered) {
      remembered.slot(generations.oldStart());
    }
  }

  record RemembersAnInterior(Generations generations) implements RememberingBarrier {
    @Override
    public void drain(Remembered remembered) {
      remembered.object(generations.oldStart() + 8);
    }
  }

  record RemembersItsTable(SharedWord word) implements RememberingBarrier {
    @Override
    public void drain(Remembered remembered) {
      remembered.slotsIn(word.address(), word.address() + 8);
    }
  }

  record AnswersWithTheSlot() implements LoadBarrier {
    @Override
    public long loaded(BarrierContext thread, long holder, long slot, long coloured) {
      return slot;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "BeyondTheArena, serial, outside the heap and its own parts",
    "NextDoor, serial, (it lies in: ",
    "CardOfACard, serial, outside the heap and its own parts",
    "HugeFill, serial, filled or copied",
    "SlotInATable, serial, wrote the slot at",
    "StoresTheSlot, serial, not an object",
    "TableOfNull, serial, used its side table for 0x0",
    "LogsNull, serial, logged 0x0",
    "InventsAThread, serial, passed a thread",
    "ShadesTheSlot, concurrent, not an object",
    "RescansFarAway, concurrent, outside the heap",
    "RemembersAHeader, serial, not a slot",
    "RemembersAnInterior, serial, not an object",
    "RemembersItsTable, serial, a range outside the heap",
    "AnswersWithTheSlot, serial, answered a load with"
  })
  void wildArgumentIsAReportThatNamesTheBarrier(String name, String collector, String words)
      throws ClassNotFoundException {
    Class<?> type = Class.forName(getClass().getName() + "$" + name);
    HeapBuilder builder =
        Heap.builder()
            .collector(collector)
            .barrier(NamedBarrier.of(type.asSubclass(Barrier.class)))
            .set("heap", "1m")
            .set("verify", "on");
    try (Heap heap = builder.open();
        Mutator mutator = heap.attach()) {
      assertThatThrownBy(() -> exercise(heap, mutator))
          .isInstanceOf(HeapFault.class)
          .hasMessageContainingAll("barrier " + name + " ", words);
    }
  }

  private static void exercise(Heap heap, Mutator mutator) {
    long frame = mutator.enter(1);
    mutator.set(frame, 0, mutator.allocate(heap.recordType("node", 2, 0)));
    mutator.collect(Collect.FULL);
    mutator.store(mutator.get(frame, 0), 0, mutator.get(frame, 0));
    mutator.load(mutator.get(frame, 0), 0);
    mutator.collect(Collect.YOUNG);
  }
}
