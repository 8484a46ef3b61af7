package dev.tricolor.heap;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.GcThread;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Classes;
import dev.tricolor.mutator.Finalizer;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.ReferenceQueue;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.hang.HangWatch;
import dev.tricolor.runtime.internal.jit.Inlining;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.CheckedMemory;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.mutator.HeapRuntime;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.thread.NativeThreads;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** A heap on native memory and real threads. */
final class NativeHeap implements Heap {
  private final NativeThreads threads = new NativeThreads();
  private final NativeMemory memory;
  private final HeapRuntime runtime;
  private final Machine machine;
  private final HangWatch watch;
  private final List<String> slowedBy = new ArrayList<>();
  private boolean freed;

  NativeHeap(Setup setup) {
    Machine measured = DryRun.measure(setup);
    long capacity = measured.arena().size();
    boolean verifies = measured.options().verify();
    memory = verifies ? NativeMemory.allocate(capacity) : NativeMemory.allocateLow(capacity);
    if (!verifies && !memory.isLow()) {
      slowedBy.add("the heap lies above 2 GB");
    }
    if (!verifies && !Inlining.ensure()) {
      slowedBy.add("the JIT lacks the rules for inlining barriers");
    }
    try {
      Memory used = verifies ? CheckedMemory.over(memory, measured.heap(), capacity) : memory;
      runtime = new HeapRuntime(setup, used, threads);
      machine = runtime.machine();
      machine.start();
      watch =
          new HangWatch(
              machine, threads::started, notice -> System.err.println("tricolor: " + notice));
      watch.start();
    } catch (RuntimeException | Error e) {
      threads.shutDown();
      memory.free();
      throw e;
    }
  }

  static HeapDescription describe(Machine machine, List<String> slowedBy) {
    Map<String, Long> metadata = new LinkedHashMap<>();
    for (ArenaLayout.Extent extent : machine.arena().extents()) {
      if (extent.zeroed()) {
        long bytes = extent.range().bytes();
        metadata.merge(bytes <= Arena.LINE ? "control words" : extent.name(), bytes, Long::sum);
      }
    }
    return new HeapDescription(
        machine.setup().collector(),
        machine.barriers().names(),
        machine.heap().bytes(),
        machine.settings().effective(),
        metadata,
        List.copyOf(slowedBy));
  }

  @Override
  public Mutator attach() {
    return runtime.attach();
  }

  @Override
  public Type recordType(String name, int fields, int dataBytes) {
    return open().types().record(name, fields, dataBytes, null);
  }

  @Override
  public Type finalizableType(String name, int fields, int dataBytes, Finalizer finalizer) {
    return open().types().record(name, fields, dataBytes, finalizer);
  }

  @Override
  public Type referenceArrayType(String name) {
    return open().types().referenceArray(name);
  }

  @Override
  public Type primitiveArrayType(String name, int elementBytes) {
    return open().types().primitiveArray(name, elementBytes);
  }

  @Override
  public Type referenceType(String name, Strength strength, int fields, int dataBytes) {
    return open().types().reference(name, strength, fields, dataBytes);
  }

  @Override
  public Classes classes() {
    open();
    return runtime.classes();
  }

  @Override
  public ReferenceQueue newQueue() {
    return open().globals().newQueue();
  }

  @Override
  public void forEachObject(Mutator caller, LongConsumer visitor) {
    LongConsumer ofCallersTypes =
        object -> {
          if (!Types.isRuntimes(machine.memory().loadLong(machine.addressOf(object)))) {
            visitor.accept(object);
          }
        };
    GcThread self = ((MutatorThread) caller).participant();
    open().world().observe(self, () -> machine.collector().forEachReference(ofCallersTypes));
  }

  @Override
  public long usedBytes() {
    return open().collector().usedBytes();
  }

  @Override
  public long allocatedBytes() {
    return machine.safepoints().allocatedBytes();
  }

  @Override
  public Map<String, Long> barrierCounts() {
    return machine.barriers().counts();
  }

  @Override
  public long now() {
    return threads.now();
  }

  @Override
  public HeapDescription description() {
    return describe(machine, slowedBy);
  }

  @Override
  public void close() {
    if (freed) {
      return;
    }
    long attached = machine.safepoints().attachedCount();
    if (attached > 0) {
      throw new IllegalStateException(attached + " mutators are still attached; close them first");
    }
    // If this throws, the memory stays: the thread that is stuck may yet touch it.
    watch.shutDown(threads);
    freed = true;
    memory.free();
  }

  private Machine open() {
    if (freed) {
      throw new IllegalStateException("the heap is closed");
    }
    return machine;
  }
}
