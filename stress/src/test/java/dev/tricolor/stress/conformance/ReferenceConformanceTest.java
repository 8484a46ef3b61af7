package dev.tricolor.stress.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.ReferenceQueue;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Reference strengths, finalization and the roots of every kind, under every collector that frees.
 */
class ReferenceConformanceTest {
  private Heap heap;
  private Mutator m;
  private Type node;
  private long frame;

  static Stream<Pairing> collectors() {
    return ConformanceTest.collectors().filter(Pairing::frees);
  }

  private void open(Pairing pairing) {
    heap = pairing.builder().set("heap", pairing.heapFor(256 << 10)).open();
    m = heap.attach();
    node = heap.recordType("Node", 1, 8);
    frame = m.enter(4);
  }

  @AfterEach
  void close() {
    m.close();
    heap.close();
  }

  private long reference(Strength strength, int referentSlot, ReferenceQueue queue) {
    return m.allocateReference(
        heap.referenceType(strength.name(), strength, 0, 0), m.get(frame, referentSlot), queue);
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void aWeakReferenceIsClearedAndEnqueuedOnceWhileASoftOneIsKept(Pairing pairing) {
    open(pairing);
    ReferenceQueue queue = heap.newQueue();
    m.set(frame, 0, m.allocate(node));
    m.set(frame, 1, reference(Strength.WEAK, 0, queue));
    m.collect(Collect.CONCURRENT);
    assertThat(m.loadReferent(m.get(frame, 1))).isEqualTo(m.get(frame, 0));
    m.set(frame, 0, m.allocate(node));
    m.set(frame, 2, reference(Strength.SOFT, 0, queue));
    m.set(frame, 0, 0);

    m.collect(Collect.FULL);
    m.collect(Collect.FULL);

    assertThat(m.loadReferent(m.get(frame, 1))).isZero();
    assertThat(m.loadReferent(m.get(frame, 2))).isNotZero();
    assertThat(m.pollQueue(queue)).isEqualTo(m.get(frame, 1));
    assertThat(m.pollQueue(queue)).isZero();
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void underPressureTheSoftReferencesThatWereReadLastAreKept(Pairing pairing) {
    open(pairing);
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
  void aFinalizerResurrectsItsObjectOnceAndThePhantomWaitsForTheSecondDeath(Pairing pairing) {
    open(pairing);
    ReferenceQueue queue = heap.newQueue();
    Statics refuge = m.newStatics(1);
    AtomicInteger runs = new AtomicInteger();
    m.set(
        frame,
        0,
        m.allocate(
            heap.finalizableType(
                "Phoenix",
                1,
                0,
                (finalizer, object) -> {
                  runs.incrementAndGet();
                  finalizer.storeStatic(refuge, 0, object);
                })));
    long child = m.allocate(node);
    m.setLong(child, node.dataOffset(), 42);
    m.store(m.get(frame, 0), 0, child);
    m.set(frame, 1, reference(Strength.WEAK, 0, null));
    m.set(frame, 2, reference(Strength.PHANTOM, 0, queue));
    m.set(frame, 0, 0);

    m.collect(Collect.FULL);
    m.awaitFinalizers();
    m.collect(Collect.FULL);
    assertThat(m.getLong(m.load(m.loadStatic(refuge, 0), 0), node.dataOffset())).isEqualTo(42);
    assertThat(m.loadReferent(m.get(frame, 1))).isZero();
    assertThat(m.pollQueue(queue)).isZero();

    m.storeStatic(refuge, 0, 0);
    m.collect(Collect.FULL);
    m.awaitFinalizers();
    assertThat(runs).hasValue(1);
    assertThat(m.pollQueue(queue)).isEqualTo(m.get(frame, 2));
    assertThat(ConformanceTest.count(heap, m)).isEqualTo(2);
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void everyFinalizableObjectIsFinalizedExactlyOnceWithItsChildIntact(Pairing pairing) {
    open(pairing);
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
  void aConstantIsOneObjectWhileItIsUsedAndIsThenFreed(Pairing pairing) {
    open(pairing);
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
  void aLongListAndAWideArrayAreTracedWithTinyMarkStacks(Pairing pairing) {
    int count = Integer.getInteger("length", 50_000);
    heap =
        pairing
            .builder()
            .set("verify", "off")
            .set("heap", pairing.heapFor(100L * count))
            .set("mark-stack-entries", "4")
            .open();
    m = heap.attach();
    node = heap.recordType("Node", 1, 4);
    frame = m.enter(2);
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
    assertThat(ConformanceTest.count(heap, m)).isEqualTo(2 * count + 1);
  }
}
