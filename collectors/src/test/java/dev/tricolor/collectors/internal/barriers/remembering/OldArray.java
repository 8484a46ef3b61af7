package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.mutator.HeapRuntime;
import dev.tricolor.runtime.internal.thread.NativeThreads;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A verifying serial heap with one old array of 4-byte slots, and a look at what is remembered. */
final class OldArray implements AutoCloseable {
  static final int LENGTH = 4096;

  private final NativeThreads threads = new NativeThreads();
  private final NativeMemory memory;
  private final Machine machine;
  private final Type node;
  private final long frame;
  final Mutator mutator;

  OldArray(String barrier, Map<String, String> more) {
    Catalog catalog = new Catalog(getClass().getClassLoader());
    Map<String, String> settings = new HashMap<>(more);
    settings.putAll(Map.of("heap", "1m", "verify", "on", "max-threads", "2"));
    Setup setup =
        new Setup(
            catalog.collector("serial"),
            List.of(catalog.barrier(barrier)),
            settings,
            List.of(),
            false);
    memory = NativeMemory.allocate(DryRun.measure(setup).arena().size());
    HeapRuntime runtime = new HeapRuntime(setup, memory, threads);
    machine = runtime.machine();
    machine.start();
    node = machine.types().record("node", 1, 0, null);
    mutator = runtime.attach();
    frame = mutator.enter(2);
    mutator.set(frame, 0, mutator.allocateArray(machine.types().referenceArray("array"), LENGTH));
    mutator.collect(Collect.FULL);
    mutator.set(frame, 1, mutator.allocate(node));
  }

  long array() {
    return mutator.get(frame, 0);
  }

  long young() {
    return mutator.get(frame, 1);
  }

  /** Stores the young object into these elements, in turn. */
  OldArray storeYoung(int... elements) {
    for (int element : elements) {
      mutator.storeElement(array(), element, young());
    }
    return this;
  }

  /** Takes what the barrier remembers, with addresses as offsets from the array's header. */
  List<String> drain() {
    List<String> places = new ArrayList<>();
    machine.flush((BarrierContext) mutator);
    machine.barriers().ofType(RememberingBarrier.class).get(0).drain(new Recorder(array(), places));
    return places;
  }

  private record Recorder(long origin, List<String> places) implements Remembered {
    @Override
    public void slot(long slot) {
      places.add("slot " + (slot - origin));
    }

    @Override
    public void object(long holder) {
      places.add("object " + (holder - origin));
    }

    @Override
    public void slotsIn(long from, long to) {
      places.add("slots " + (from - origin) + "-" + (to - origin));
    }

    @Override
    public void objectsIn(long from, long to) {
      places.add("objects " + (from - origin) + "-" + (to - origin));
    }
  }

  long tableBytes(String name) {
    return machine.arena().extents().stream()
        .filter(extent -> extent.name().equals(name))
        .mapToLong(extent -> extent.range().bytes())
        .sum();
  }

  @Override
  public void close() {
    mutator.close();
    threads.shutDown();
    memory.free();
  }
}
