package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.collectors.internal.regions.CopyFailures;
import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.trace.Plab;

/**
 * Room for copies: a buffer for each mutator and each worker, cut from survivor regions. A buffer
 * belongs to its thread, and in a pause to the coordinator.
 */
public final class CopyBuffers implements Plab.Source {
  private static final Setting<Long> SIZE =
      Setting.bytes("plab-size", 8, 1L << 26, "a thread's buffer for the objects that it copies")
          .withSmallValues("8", "16", "32", "64", "256");

  private final Context context;
  private final RegionSpace space;
  private final RegionAllocator allocator;
  private final long bufferBytes;
  private final CopyFailures failures;
  private final int firstWorker;
  private final Plab[] buffers;

  /** The free regions kept for copies, less the reserve. A stale value does no harm. */
  private final long kept;

  private record Worker(int id) implements BarrierContext {}

  CopyBuffers(Context context, RegionSpace space, int workerCount) {
    this.context = context;
    this.space = space;
    this.allocator = new RegionAllocator(context, space, "copying", this::takeRegion);
    this.bufferBytes = context.settings().get(SIZE, context.scaled(1024, 16, 32 << 10)) & -8L;
    this.failures = CopyFailures.of(context);
    this.firstWorker = context.threadIds();
    this.buffers = new Plab[firstWorker + workerCount];
    this.kept = context.arena().word("regions kept for copies");
    for (int id = 0; id < buffers.length; id++) {
      buffers[id] = new Plab(this, 0);
      buffers[id].begin(id, bufferBytes);
    }
  }

  /** Keeps mutators out of this many free regions, less one for each that copies then take. */
  public void keep(int regions) {
    context.memory().storeInt(kept, regions - space.reserveRegions());
  }

  /** The usual state, and that after an evacuation has given its regions back. */
  public void keepReserve() {
    keep(space.reserveRegions());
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

    if (byMutators + byWorkers > 0) {
      context.world().collection().sum("evacuatedBytes", (double) (byMutators + byWorkers));
      context.world().collection().sum("evacuatedByMutatorsBytes", (double) byMutators);
    }
  }

  @Override
  public boolean allocate(int worker, int destination, long min, long desired, Span into) {
    return allocator.allocate(min, desired, into);
  }

  /** The address of room for a copy, or 0. */
  long allocate(BarrierContext thread, long bytes) {
    return failures.refuses() ? 0 : buffers[thread.id()].allocate(bytes);
  }

  @Override
  public boolean giveBack(int destination, long from, long to) {
    context.objects().fill(from, to);
    return space.giveBack(from, to);
  }

  void undo(BarrierContext thread, long copy, long bytes) {
    buffers[thread.id()].undo(copy, bytes);
  }

  int keptRegions() {
    return context.memory().loadInt(kept) + space.reserveRegions();
  }

  BarrierContext worker(int number) {
    return new Worker(firstWorker + number);
  }

  /** In a pause. */
  void makeParsable() {
    for (Plab buffer : buffers) {
      buffer.retire();
    }
  }

  private long takeRegion() {
    keep(Math.max(0, keptRegions() - 1));
    return space.take(RegionKinds.SURVIVOR, 0);
  }
}
