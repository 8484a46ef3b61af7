package dev.tricolor.collectors.internal.barriers.marking;

import dev.tricolor.event.GcEvent;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A verifying heap whose marking stands still while a test changes the graph. A rooted object is
 * black; it leads through a long chain to a tail, which is still white.
 */
final class MidMarking implements AutoCloseable {
  private static final int CHAIN = 4000;

  private final List<GcEvent> events = new ArrayList<>();
  private final Heap heap;
  private final Type node;
  private final long frame;
  final Mutator mutator;

  /** A weak handle of the white object that only the tail's field 1 points to. */
  final int watched;

  MidMarking(String barrier, Map<String, String> settings) {
    HeapBuilder builder =
        Heap.builder()
            .collector("concurrent")
            .barrier(barrier)
            .listener(events::add)
            .set("heap", "1m")
            .set("verify", "on")
            .set("gc-threads", "1")
            .set("concurrent-threads", "0")
            .set("initiating-percent", "20")
            .set("slice-size", "256");
    settings.forEach(builder::set);
    heap = builder.open();
    node = heap.recordType("node", 2, 0);
    mutator = heap.attach();
    frame = mutator.enter(2);
    for (int i = 0; i < CHAIN; i++) {
      long link = mutator.allocate(node);
      mutator.store(link, 0, mutator.get(frame, 0));
      mutator.set(frame, 0, link);
    }
    long white = mutator.allocate(node);
    mutator.store(tail(), 1, white);
    watched = mutator.newWeakHandle(white);
  }

  /** Runs the first pause and a few slices. */
  MidMarking start() {
    allocateUntil(GcEvent.Stall.class, 4);
    return this;
  }

  Map<String, Long> counts() {
    return heap.barrierCounts();
  }

  long black() {
    return mutator.get(frame, 0);
  }

  long tail() {
    long link = black();
    while (mutator.load(link, 0) != 0) {
      link = mutator.load(link, 0);
    }
    return link;
  }

  /** Erases the only strong path to the watched object, and returns that object. */
  long unlink() {
    long white = mutator.load(tail(), 1);
    mutator.store(tail(), 1, 0);
    return white;
  }

  void keepInFrame(long object) {
    mutator.set(frame, 1, object);
  }

  /** Ends the cycle, and says whether it kept the watched object. */
  boolean finish() {
    allocateUntil(GcEvent.Collected.class, 1);
    return !mutator.isWeakHandleCleared(watched);
  }

  private void allocateUntil(Class<? extends GcEvent> kind, int count) {
    for (int seen = 0, found = 0; found < count; ) {
      mutator.allocate(node);
      for (; seen < events.size(); seen++) {
        found += kind.isInstance(events.get(seen)) ? 1 : 0;
      }
    }
  }

  @Override
  public void close() {
    mutator.close();
    heap.close();
  }
}
