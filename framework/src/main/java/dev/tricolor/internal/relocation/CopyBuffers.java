package dev.tricolor.internal.relocation;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.config.Setting;
import dev.tricolor.internal.memory.Span;
import dev.tricolor.internal.region.RegionAllocator;
import dev.tricolor.internal.region.RegionSpace;
import dev.tricolor.internal.region.RegionTable;
import dev.tricolor.internal.runtime.Machine;
import dev.tricolor.internal.trace.Plab;
import java.util.Arrays;

/**
 * Room for copies: a buffer for each mutator and each worker, cut from survivor regions. A buffer
 * belongs to its thread, and in a pause to the coordinator.
 */
public final class CopyBuffers implements Plab.Source {
  private static final Setting<Long> SIZE =
      Setting.bytes("plab-size", 8, 1L << 26, "a thread's buffer for the objects that it copies");
  private static final Setting<Integer> FAILURES =
      Setting.integer(
          "copy-failure-percent",
          0,
          100,
          "the share of copies that are refused room, to provoke evacuation failure");

  private final Machine machine;
  private final RegionSpace space;
  private final RegionAllocator allocator;
  private final long bufferBytes;
  private final int failurePercent;
  private final int firstWorker;
  private final Plab[] buffers;
  private final BarrierContext[] workers;

  /** The free regions that the evacuation still expects to need. A stale value does no harm. */
  private final long promised;

  private record Worker(int id) implements BarrierContext {}

  CopyBuffers(Machine machine, RegionSpace space, int workerCount) {
    this.machine = machine;
    this.space = space;
    this.allocator = new RegionAllocator(machine, space, "copying", this::takeRegion);
    this.bufferBytes = machine.settings().get(SIZE, machine.scaled(1024, 16, 32 << 10)) & -8L;
    this.failurePercent = machine.settings().get(FAILURES, 0);
    this.firstWorker = machine.contexts();
    this.buffers = new Plab[firstWorker + workerCount];
    this.workers = new BarrierContext[workerCount];
    this.promised = machine.arena().word("regions promised to copies");
    Arrays.setAll(workers, worker -> new Worker(firstWorker + worker));
    Arrays.setAll(buffers, id -> new Plab(this, 0));
    for (int id = 0; id < buffers.length; id++) {
      buffers[id].begin(id, bufferBytes);
    }
  }

  /** Keeps mutators from allocating in this many of the free regions. */
  public void promise(int regions) {
    machine.memory().storeInt(promised, regions);
  }

  /** In a pause: ends the use of the present buffers and region, and reports who copied. */
  public void retire() {
    long byMutators = 0;
    long byWorkers = 0;
    makeParsable();
    for (int id = 0; id < buffers.length; id++) {
      byMutators += id < firstWorker ? buffers[id].usedBytes() : 0;
      byWorkers += id < firstWorker ? 0 : buffers[id].usedBytes();
      buffers[id].begin(id, bufferBytes);
    }
    allocator.retire();
    promise(0);
    if (byMutators + byWorkers > 0) {
      machine
          .events()
          .sum(machine.world().id(), "evacuatedBytes", (double) (byMutators + byWorkers));
      machine.events().sum(machine.world().id(), "evacuatedByMutatorsBytes", (double) byMutators);
    }
  }

  @Override
  public boolean allocate(int worker, int destination, long min, long desired, Span into) {
    return allocator.allocate(min, desired, into);
  }

  /** The address of room for a copy, or 0. */
  long allocate(BarrierContext thread, long bytes) {
    boolean refused =
        failurePercent > 0 && Math.floorMod(machine.threads().random(), 100) < failurePercent;
    return refused ? 0 : buffers[thread.id()].allocate(bytes);
  }

  @Override
  public boolean giveBack(int destination, long from, long to) {
    machine.objects().fill(from, to);
    return space.giveBack(from, to);
  }

  void undo(BarrierContext thread, long copy, long bytes) {
    buffers[thread.id()].undo(copy, bytes);
  }

  int promisedRegions() {
    return machine.memory().loadInt(promised);
  }

  BarrierContext worker(int number) {
    return workers[number];
  }

  boolean isWorker(BarrierContext thread) {
    return thread.id() >= firstWorker;
  }

  /** In a pause. */
  void makeParsable() {
    for (Plab buffer : buffers) {
      buffer.retire();
    }
  }

  private long takeRegion() {
    promise(Math.max(0, promisedRegions() - 1));
    return space.take(RegionTable.SURVIVOR, 0);
  }
}
