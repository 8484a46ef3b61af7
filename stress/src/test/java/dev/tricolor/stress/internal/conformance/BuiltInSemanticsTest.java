package dev.tricolor.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.config.Settings;
import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.gc.Trait;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.internal.HeapBuilders;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.setup.Setups;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the built-in collectors promise beyond the conformance suite. */
class BuiltInSemanticsTest {
  private Heap heap;
  private Mutator m;
  private Type node;
  private long frame;

  /** Each default, and each variant that a choice selects, since that may be another algorithm. */
  static Stream<Named<Setup>> collectors() {
    return Stream.concat(
            Setups.defaults(),
            Setups.all()
                .filter(setup -> !Set.of("on", "off").containsAll(setup.settings().values())))
        .filter(
            setup -> !setup.design().traits(new Settings(setup.settings())).contains(Trait.LEAKS))
        .map(setup -> Named.of(setup.title() + " " + setup.settings(), setup));
  }

  /** A verifying heap with room for this many bytes of objects. */
  private static Setup roomFor(Setup setup, long bytes) {
    boolean halved =
        setup.collector().equals("semispace") || setup.barrierNames().contains("handles");
    return setup.with("verify", "on").with("heap", Long.toString(halved ? 2 * bytes : bytes));
  }

  private void open(Setup setup) {
    heap = HeapBuilders.of(setup).open();
    m = heap.attach();
    node = heap.recordType("Node", 1, 8);
    frame = m.enter(4);
  }

  @AfterEach
  void close() {
    m.close();
    heap.close();
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void underPressureTheSoftReferencesThatWereReadLastAreKept(Setup setup) {
    open(roomFor(setup, 256 << 10));
    Type bytes = heap.primitiveArrayType("byte[]", 1);
    Type soft = heap.referenceType("Soft", Strength.SOFT, 0, 0);
    m.set(frame, 0, m.allocateArray(heap.referenceArrayType("Soft[]"), 1000));
    for (int i = 0; i < 1000; i++) {
      long reference = m.allocateReference(soft, m.allocateArray(bytes, 1000), null);
      m.storeElement(m.get(frame, 0), i, reference);
      assertThat(m.loadReferent(m.loadElement(m.get(frame, 0), 0)))
          .as("the one that is read all the time")
          .isNotZero();
    }
    List<Boolean> kept =
        IntStream.range(1, 1000)
            .mapToObj(i -> !m.refersTo(m.loadElement(m.get(frame, 0), i), 0))
            .toList();
    assertThat(kept.subList(0, 100)).containsOnly(false);
    assertThat(kept.get(998)).isTrue();
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void everyFinalizableObjectIsFinalizedExactlyOnceWithItsChildIntact(Setup setup) {
    open(roomFor(setup, 256 << 10));
    AtomicLong sum = new AtomicLong();
    Type resource =
        heap.finalizableType(
            "Resource",
            1,
            64,
            (finalizer, object) -> {
              long child = finalizer.load(object, 0);
              sum.addAndGet(finalizer.getLong(child, node.dataOffset()));
            });
    for (int i = 1; i <= 8000; i++) {
      m.set(frame, 0, m.allocate(node));
      m.setLong(m.get(frame, 0), node.dataOffset(), i);
      long object = m.allocate(resource);
      m.store(object, 0, m.get(frame, 0));
    }
    m.collect(Collect.FULL);
    m.awaitFinalizers();
    assertThat(sum).hasValue(8000L * 8001 / 2);
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void aConstantIsOneObjectWhileItIsUsedAndIsThenFreed(Setup setup) {
    open(roomFor(setup, 256 << 10));
    m.set(frame, 0, m.constant("héllo"));
    int unused = m.newWeakHandle(m.constant("unused"));
    m.collect(Collect.YOUNG);
    m.collect(Collect.FULL);
    assertThat(m.constant("héllo")).isEqualTo(m.get(frame, 0));
    assertThat(m.isWeakHandleCleared(unused)).isTrue();
    assertThat(m.length(m.constant("unused"))).isEqualTo(6);
    assertThat(m.length(m.constant("héllo"))).isEqualTo(6);
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void aLongListAndAWideArrayAreTracedWithTinyMarkStacks(Setup setup) {
    int count = Integer.getInteger("length", 50_000);
    open(roomFor(setup, 100L * count).with("verify", "off").with("mark-stack-entries", "4"));
    node = heap.recordType("Small", 1, 4);
    m.set(frame, 0, m.allocateArray(heap.referenceArrayType("Node[]"), count));
    for (int i = 0; i < count; i++) {
      long element = m.allocate(node);
      m.storeElement(m.get(frame, 0), i, element);
      long head = m.allocate(node);
      m.store(head, 0, m.get(frame, 1));
      m.set(frame, 1, head);
    }
    for (Collect kind : Collect.values()) {
      m.collect(kind);
    }
    AtomicInteger left = new AtomicInteger();
    heap.forEachObject(m, object -> left.incrementAndGet());
    assertThat(left).hasValue(2 * count + 1);
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void mostOfAHeapServesSmallObjectsAndThenOneLargeArray(Setup setup) {
    open(roomFor(setup, 64 << 10));
    Type link = heap.recordType("Link", 1, 12);
    long[] held = {0};
    assertThatThrownBy(
            () -> {
              for (; held[0] <= 128 << 10; held[0] += link.sizeOf(0)) {
                long head = m.allocate(link);
                m.store(head, 0, m.get(frame, 0));
                m.set(frame, 0, head);
              }
            })
        .isInstanceOf(HeapExhaustedException.class);
    assertThat(held[0]).as("bytes held at exhaustion").isGreaterThan(40 << 10);
    m.set(frame, 0, 0);
    assertThat(m.length(m.allocateArray(heap.primitiveArrayType("byte[]", 1), 40 << 10)))
        .isEqualTo(40 << 10);
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void theLimitOnClassesForcesCollectionsThatLetTypesBeReused(Setup setup) {
    List<GcEvent> events = new CopyOnWriteArrayList<>();
    open(roomFor(setup, 256 << 10).with("max-types", "17").withListeners(List.of(events::add)));
    for (int i = 0; i < 40; i++) {
      assertThat(m.typeOf(instanceOfNewClass("Plugin" + i)).name()).isEqualTo("Plugin" + i);
    }
    assertThat(events)
        .anyMatch(
            e -> e instanceof GcEvent.Collected c && c.cause().equals("Metadata GC Threshold"));
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void withoutUnloadingTheLimitOnClassesExhaustsTheHeap(Setup setup) {
    open(roomFor(setup, 64 << 10).with("max-classes", "2").with("class-unloading", "off"));
    instanceOfNewClass("First");
    instanceOfNewClass("Second");
    assertThatThrownBy(() -> instanceOfNewClass("Third"))
        .isInstanceOf(HeapExhaustedException.class)
        .hasMessageContaining("max-classes");
  }

  private long instanceOfNewClass(String name) {
    m.set(frame, 0, heap.classes().newLoader(m));
    m.set(frame, 1, heap.classes().define(m, m.get(frame, 0), name, 1, 8, 1));
    long constant = m.constant(name);
    m.store(m.get(frame, 1), 0, constant);
    return heap.classes().instantiate(m, m.get(frame, 1));
  }
}
