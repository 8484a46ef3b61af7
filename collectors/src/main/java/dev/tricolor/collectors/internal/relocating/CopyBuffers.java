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
import java.util.Arrays;

/**
 * Room for copies: each mutator and each worker has a buffer for each destination. A buffer belongs
 * to its thread, and in a pause to the coordinator.
 */
public final class CopyBuffers implements Plab.Source {
  private static final Setting<Long> SIZE =
      Setting.bytes("plab-size", 8, 1L << 26, "a thread's buffer for the objects that it copies")
          .withSmallValues("8", "16", "32", "64", "256");

  private final Context context;
  private final RegionSpace space;
  private final Destinations destinations;
  private final RegionAllocator[] allocators;
  private final long bufferBytes;
  private final CopyFailures failures;
  private final int firstWorker;

  /** By thread, and then by destination. */
  private final Plab[][] buffers;

  /** The free regions kept for copies, less the reserve. A stale value does no harm. */
  private final long kept;

  private record Worker(int id) implements BarrierContext {}

  /** The kinds of region that copies go to, numbered from 0. By default there is one. */
  public interface Destinations {
    /** A survivor region has been taken, and nobody uses it yet. */
    void taken(int destination, long region);

    default int count() {
      return 1;
    }

    /** Where a condemned object goes. */
    default int of(long object) {
      return 0;
    }

    /** Where a copy has gone. */
    default int at(long copy) {
      return 0;
    }
  }

  CopyBuffers(Context context, RegionSpace space, int workerCount, Destinations destinations) {
    this.context = context;
    this.space = space;
    this.destinations = destinations;
    this.allocators = new RegionAllocator[destinations.count()];
    Arrays.setAll(
        allocators, each -> new RegionAllocator(context, space, "copying", () -> takeRegion(each)));
    this.bufferBytes = context.settings().get(SIZE, context.scaled(1024, 16, 32 << 10)) & -8L;
    this.failures = CopyFailures.of(context);
    this.firstWorker = context.threadIds();
    this.buffers = new Plab[firstWorker + workerCount][];
    this.kept = context.arena().word("regions kept for copies");
  }

  /** Keeps mutators out of this many free regions, less one for each that copies then take. */
  public void keep(int regions) {
    context.memory().storeInt(kept, regions - space.reserveRegions());
  }

  /** The usual state, and that after an evacuation has given its regions back. */
  public void keepReserve() {
    keep(space.reserveRegions());
  }

  /** In a pause: ends the use of the present buffers and regions, and reports who copied. */
  public void retire() {
    retireBuffers();
    for (int destination = 0; destination < allocators.length; destination++) {
      retireRegion(destination);
    }
  }

  /** In a pause, with the buffers retired: later copies go to another region. */
  public void retireRegion(int destination) {
    allocators[destination].retire();
  }

  /** The first half of {@link #retire}. */
  public void retireBuffers() {
    long byMutators = 0;
    long byWorkers = 0;
    for (int id = 0; id < buffers.length; id++) {
      for (int i = 0; buffers[id] != null && i < allocators.length; i++) {
        Plab buffer = buffers[id][i];
        buffer.retire();
        byMutators += id < firstWorker ? buffer.usedBytes() : 0;
        byWorkers += id < firstWorker ? 0 : buffer.usedBytes();
        buffer.begin(id, bufferBytes);
      }
    }

    if (byMutators + byWorkers > 0) {
      context.world().collection().sum("evacuatedBytes", (double) (byMutators + byWorkers));
      context.world().collection().sum("evacuatedByMutatorsBytes", (double) byMutators);
    }
  }

  @Override
  public boolean allocate(int worker, int destination, long min, long desired, Span into) {
    return allocators[destination].allocate(min, desired, into);
  }

  /** The address of room for a copy, or 0. */
  long allocate(BarrierContext thread, long object, long bytes) {
    return failures.refuses() ? 0 : buffersOf(thread.id())[destinations.of(object)].allocate(bytes);
  }

  @Override
  public boolean giveBack(int destination, long from, long to) {
    context.objects().fill(from, to);
    return space.giveBack(from, to);
  }

  void undo(BarrierContext thread, long copy, long bytes) {
    buffers[thread.id()][destinations.at(copy)].undo(copy, bytes);
  }

  public int keptRegions() {
    return context.memory().loadInt(kept) + space.reserveRegions();
  }

  public BarrierContext worker(int number) {
    return new Worker(firstWorker + number);
  }

  /** In a pause. */
  public void makeParsable() {
    for (Plab[] own : buffers) {
      for (int i = 0; own != null && i < own.length; i++) {
        own[i].retire();
      }
    }
  }

  /** They are made at first use, so that a pause has no idle ones to retire. */
  private Plab[] buffersOf(int id) {
    if (buffers[id] == null) {
      buffers[id] = new Plab[allocators.length];
      for (int destination = 0; destination < allocators.length; destination++) {
        buffers[id][destination] = new Plab(this, destination);
        buffers[id][destination].begin(id, bufferBytes);
      }
    }
    return buffers[id];
  }

  private long takeRegion(int destination) {
    keep(Math.max(0, keptRegions() - 1));
    long region = space.take(RegionKinds.SURVIVOR, 0);
    if (region != 0) {
      destinations.taken(destination, region);
    }
    return region;
  }
}
