package dev.tricolor.stress.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Classes;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Class unloading, under every collector that frees. */
class UnloadingConformanceTest {
  private static final int LOADER = 0;
  private static final int CLASS = 1;
  private static final int INSTANCE = 2;

  static Stream<Pairing> collectors() {
    return ConformanceTest.collectors().filter(Pairing::frees);
  }

  /** Roots a new loader, class and instance, and returns a weak handle on what the static holds. */
  private static int load(Heap heap, Mutator m, long frame, String name) {
    Classes classes = heap.classes();
    m.set(frame, LOADER, classes.newLoader(m));
    m.set(frame, CLASS, classes.define(m, m.get(frame, LOADER), name, 1, 8, 1));
    m.set(frame, INSTANCE, classes.instantiate(m, m.get(frame, CLASS)));
    long constant = m.constant(name);
    m.store(m.get(frame, CLASS), 0, constant);
    return m.newWeakHandle(constant);
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void itsLoaderItsClassObjectOrAnInstanceAloneKeepsATypeAndItsStatics(Pairing pairing) {
    try (Heap heap = pairing.builder().set("heap", "64k").open();
        Mutator m = heap.attach()) {
      long frame = m.enter(3);
      for (int kept = LOADER; kept <= INSTANCE; kept++) {
        int statics = load(heap, m, frame, "Plugin");
        m.set(frame, (kept + 1) % 3, 0);
        m.set(frame, (kept + 2) % 3, 0);
        for (Collect kind : Collect.values()) {
          m.collect(kind);
        }
        assertThat(heap.classes().loaded(m)).isOne();
        assertThat(m.isWeakHandleCleared(statics)).isFalse();

        m.set(frame, kept, 0);
        m.collect(Collect.FULL);
        assertThat(heap.classes().loaded(m)).isZero();
        assertThat(m.isWeakHandleCleared(statics)).isTrue();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void theLimitOnClassesForcesCollectionsThatLetTypesBeReused(Pairing pairing) {
    List<GcEvent> events = new CopyOnWriteArrayList<>();
    HeapBuilder builder =
        pairing.builder().set("heap", "256k").set("max-types", "16").listener(events::add);
    try (Heap heap = builder.open();
        Mutator m = heap.attach()) {
      long frame = m.enter(3);
      for (int i = 0; i < 40; i++) {
        load(heap, m, frame, "Plugin" + i);
        assertThat(m.typeOf(m.get(frame, INSTANCE)).name()).isEqualTo("Plugin" + i);
      }
      assertThat(events)
          .anyMatch(
              e -> e instanceof GcEvent.Collected c && c.cause().equals("Metadata GC Threshold"));
    }
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void withoutUnloadingTheLimitExhaustsTheHeap(Pairing pairing) {
    HeapBuilder builder =
        pairing.builder().set("heap", "64k").set("max-classes", "2").set("class-unloading", "off");
    try (Heap heap = builder.open();
        Mutator m = heap.attach()) {
      long frame = m.enter(3);
      load(heap, m, frame, "First");
      load(heap, m, frame, "Second");
      assertThatThrownBy(() -> load(heap, m, frame, "Third"))
          .isInstanceOf(HeapExhaustedException.class)
          .hasMessageContaining("max-classes");
    }
  }
}
