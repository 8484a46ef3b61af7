package dev.tricolor.runtime.internal.barrier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Slots;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HooksTest {
  private static final List<String> CALLS = new ArrayList<>();

  private Heap heap;
  private Mutator mutator;
  private long array;
  private long node;

  record Observer(Slots slots) implements Barrier {
    @Override
    public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      CALLS.add(
          "before " + index(slots, holder, slot) + (slots.load(slot) == value ? " same" : ""));
    }

    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      CALLS.add(
          "after " + index(slots, holder, slot) + (slots.load(slot) == value ? "" : " unset"));
    }

    @Override
    public void afterWeakLoad(BarrierContext thread, long referent) {
      CALLS.add(referent == 0 ? "weak null" : "weak object");
    }

    @Override
    public void afterAllocate(BarrierContext thread, long object) {
      CALLS.add("allocate " + index(slots, object, slots.endOf(object)));
    }

    @Override
    public void beforeFrameStore(BarrierContext thread, long value) {
      CALLS.add("frame");
    }

    @Override
    public void flush(BarrierContext thread) {
      CALLS.add("flush");
    }
  }

  /** Does every access itself, and hides whatever is held weakly. */
  record TakeOver(Slots slots) implements LoadBarrier, StoreBarrier {
    @Override
    public long loaded(BarrierContext thread, long holder, long slot, long coloured) {
      CALLS.add("loaded " + index(slots, holder, slot));
      return coloured;
    }

    @Override
    public long loadedWeakly(BarrierContext thread, long holder, long slot, long coloured) {
      CALLS.add(
          "loaded weakly from " + holder + (slots.load(slot) == coloured ? "" : " elsewhere"));
      return 0;
    }

    @Override
    public void store(BarrierContext thread, long holder, long slot, long value) {
      CALLS.add("store");
      slots.store(slot, value);
    }

    @Override
    public long exchange(BarrierContext thread, long holder, long slot, long value) {
      CALLS.add("exchange");
      return slots.exchange(slot, value);
    }

    @Override
    public boolean compareAndSet(
        BarrierContext thread, long holder, long slot, long expected, long value) {
      CALLS.add("cas");
      return slots.compareAndSet(slot, expected, value);
    }
  }

  record Bulk(Slots slots) implements BulkBarrier {
    @Override
    public void beforeCopy(BarrierContext thread, long holder, long from, long to) {
      CALLS.add("before run " + index(slots, holder, from) + "-" + index(slots, holder, to));
    }

    @Override
    public void afterCopy(BarrierContext thread, long holder, long from, long to) {
      CALLS.add("after run");
    }
  }

  record Incomplete(Generations generations) implements RememberingBarrier {
    @Override
    public void drain(Remembered remembered) {
      CALLS.add("drain");
      remembered.objectsIn(generations.oldStart(), generations.oldEnd());
    }

    @Override
    public void edgeCreated(BarrierContext thread, long holder, long slot, long value) {
      CALLS.add("edge " + (!generations.isYoung(holder) && generations.isYoung(value)));
    }

    @Override
    public void promoted(long from, long to) {
      CALLS.add("promoted " + (to - from));
    }

    @Override
    public void freed(long from, long to) {
      CALLS.add(generations.isYoung(from) ? "freed young" : "freed all");
    }
  }

  private static long index(Slots slots, long holder, long slot) {
    return (slot - slots.startOf(holder)) / slots.width();
  }

  private void open(String setting, List<Class<? extends Barrier>> barriers) {
    HeapBuilder builder = Heap.builder().set("heap", "1m").set(setting, "on");
    barriers.forEach(type -> builder.barrier(NamedBarrier.of(type)));
    heap = builder.open();
    mutator = heap.attach();
    CALLS.clear();
    array = mutator.allocateArray(heap.referenceArrayType("array"), 4);
    node = mutator.allocate(heap.recordType("node", 1, 0));
  }

  @AfterEach
  void close() {
    mutator.close();
    heap.close();
  }

  private static void expect(String calls) {
    assertThat(String.join(", ", CALLS)).isEqualTo(calls);
    CALLS.clear();
  }

  @ParameterizedTest
  @ValueSource(strings = {"compressed-refs", "verify", "barrier-counters"})
  void everyAccessRunsItsHooksInTheDocumentedOrder(String setting) {
    open(setting, List.of(Observer.class, TakeOver.class, Bulk.class));
    expect("allocate 4, allocate 1");
    mutator.storeElement(array, 0, node);
    expect("before 0, store, after 0");
    assertThat(mutator.loadElement(array, 0)).isEqualTo(node);
    expect("loaded 0");
    assertThat(mutator.exchangeElement(array, 1, array)).isZero();
    expect("before 1, exchange, loaded 1, after 1");
    assertThat(mutator.compareAndSetElement(array, 1, node, 0)).isFalse();
    expect("loaded 1");
    assertThat(mutator.compareAndSetElement(array, 1, array, node)).isTrue();
    expect("loaded 1, before 1, cas, after 1");
    mutator.initialize(node, 0, array);
    expect("store");
    assertThat(mutator.loadWeakHandle(mutator.newWeakHandle(node))).isZero();
    expect("loaded weakly from 0, weak null");
    mutator.set(mutator.enter(1), 0, node);
    expect("frame");
    mutator.copy(array, 0, array, 2, 2);
    CALLS.removeIf("frame"::equals);
    expect(
        "before run 2-4, loaded 1, before 3, store, after 3,"
            + " loaded 0, before 2, store, after 2, after run");
    mutator.close();
    expect("flush");
  }

  @ParameterizedTest
  @ValueSource(strings = {"compressed-refs", "verify", "barrier-counters"})
  void collectorHalfIsToldWhatCollectionsDo(String setting) {
    open(setting, List.of(Incomplete.class));
    long frame = mutator.enter(1);
    mutator.set(frame, 0, array);
    mutator.collect(Collect.FULL);
    expect("drain, freed all, promoted 32");
    long young = mutator.allocate(heap.recordType("leaf", 0, 0));
    mutator.storeElement(mutator.get(frame, 0), 0, young);
    mutator.collect(Collect.YOUNG);
    expect("drain, freed young, freed young, promoted 0, edge true");
  }
}
