package dev.tricolor.collectors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.event.GcEvent;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A verifying heap with one mutator, a frame and a record of its events. */
public final class Lab implements AutoCloseable {
  public final List<GcEvent> events = new CopyOnWriteArrayList<>();
  public final Heap heap;
  public final Mutator m;
  public final Type node;
  public final Type array;
  public final long frame;

  /** Settings are written as {@code name=value}. */
  public Lab(HeapBuilder builder, String... settings) {
    builder.set("verify", "on").listener(events::add);
    for (String setting : settings) {
      builder.set(
          setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
    }
    heap = builder.open();
    m = heap.attach();
    node = heap.recordType("Node", 2, 16);
    array = heap.referenceArrayType("Node[]");
    frame = m.enter(4);
  }

  public Lab(String collector, String... settings) {
    this(Heap.builder().collector(collector), settings);
  }

  public long root(int slot) {
    return m.get(frame, slot);
  }

  /** Roots an array of new nodes, each numbered by its index. */
  public void rootNodes(int slot, int count) {
    m.set(frame, slot, m.allocateArray(array, count));
    for (int i = 0; i < count; i++) {
      long element = m.allocate(node);
      m.setLong(element, node.dataOffset(), i);
      m.storeElement(root(slot), i, element);
    }
  }

  public long number(long object) {
    return m.getLong(object, node.dataOffset());
  }

  public <T> List<T> events(Class<T> type) {
    return events.stream().filter(type::isInstance).map(type::cast).toList();
  }

  public List<Double> figures(String name) {
    return events(GcEvent.Figure.class).stream()
        .filter(f -> f.name().equals(name))
        .map(GcEvent.Figure::value)
        .toList();
  }

  public double total(String figure) {
    return figures(figure).stream().mapToDouble(Double::doubleValue).sum();
  }

  public double last(String figure) {
    return figures(figure).get(figures(figure).size() - 1);
  }

  /** Such as "Full (Promotion Failed)". */
  public List<String> pauses() {
    return events(GcEvent.Pause.class).stream()
        .map(p -> p.name() + (p.cause().isEmpty() ? "" : " (" + p.cause() + ")"))
        .toList();
  }

  /** Allocates garbage until there has been such a pause. */
  public void allocateUntil(String pause) {
    for (int round = 0; round < 100_000 && !pauses().contains(pause); round++) {
      for (int i = 0; i < 100; i++) {
        m.allocate(node);
      }
    }
    assertThat(pauses()).contains(pause);
  }

  @Override
  public void close() {
    m.close();
    heap.close();
  }
}
