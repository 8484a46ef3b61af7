package dev.tricolor.collectors.internal.semispace;

import dev.tricolor.barrier.FromSpace;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.trace.Cheney;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Baker's algorithm: a pause flips and copies the roots, allocation pays for the scan, and the read
 * barrier copies whatever a mutator reaches first. New objects are black.
 */
final class IncrementalCopy implements Collector {
  private static final Setting<Integer> RATIO =
      Setting.integer("scan-ratio", 1, 1000, "bytes scanned for each byte allocated: Baker's k")
          .withSmallValues("1", "1", "2", "3");

  private final Context context;
  private final Halves halves;
  private final Cheney cheney;
  private final int ratio;
  private final Cycle cycle;

  /** Between pauses it guards {@link #cheney} and the headers of from-space. */
  private final Lock copying;

  /** What from-space held at the flip; nothing between cycles. It changes only in pauses. */
  private List<Range> condemned = List.of();

  private record Trap(Halves halves, Cheney cheney, Lock copying) implements FromSpace {
    @Override
    public boolean contains(long reference) {
      return halves.isCondemned(reference);
    }

    @Override
    public long evacuate(long object) {
      copying.lock();
      try {
        return cheney.evacuate(object);
      } finally {
        copying.unlock();
      }
    }
  }

  IncrementalCopy(Context context) {
    this.context = context;
    this.halves = Halves.reserve(context);
    this.cheney = new Cheney(context, halves);
    this.ratio = context.settings().get(RATIO, 4);
    this.copying = context.newLock("copy lock");
    context.bindBarriers(new Parts().offer(FromSpace.class, new Trap(halves, cheney, copying)));
    // The steps have HotSpot's names, so that log readers know them.
    List<Step> steps =
        List.of(
            Step.pause("Initial Mark", () -> flip(halves.usedBytes())),
            Step.concurrently(Step.Kind.MARK, "Mark", this::scan),
            Step.pause("Remark", this::finish));
    this.cycle = new Cycle(context, Gang.alone(context), steps);
  }

  private void flip(long copyBytes) {
    condemned = halves.filled();
    halves.flip(copyBytes);
    cheney.begin();
  }

  private boolean scan(Slice slice) {
    return copying.holding(() -> cheney.scan(slice));
  }

  private void finish() {
    cheney.finish();
    halves.releaseFromSpace();
    condemned = List.of();
    context.world().collection().sum("copiedBytes", (double) halves.copies().usedBytes());
  }

  @Override
  public void collectAll() {
    if (cycle.isUnderWay()) {
      cycle.finishInPause();
    }
    flip(halves.capacity());
    finish();
  }

  /** Flips while the room that is left can still pay for a scan of all that is used. */
  @Override
  public void beforeAllocation(Allocation request) {
    if (cycle.isIdle()
        && usedBytes() + request.desiredBytes() > halves.capacity() / (ratio + 1) * ratio) {
      cycle.request();
    }
    cycle.assist(request.thread(), ratio * request.desiredBytes());
  }

  @Override
  public boolean makeRoom(Allocation request) {
    return (cycle.isUnderWay()
            && request.retryAfter(
                Collection.FULL, Collection.CONCURRENT_MODE_FAILURE, cycle::finishInPause))
        || Collector.super.makeRoom(request);
  }

  @Override
  public void cycleRequested(GcThread caller, String cause) {
    cycle.runFresh(caller);
  }

  @Override
  public void start() {
    halves.start();
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return halves.tryAllocate(request);
  }

  @Override
  public long resolve(long reference) {
    boolean mayBeCopied = condemned.stream().anyMatch(range -> range.contains(reference));
    long header = mayBeCopied ? context.memory().loadLong(reference) : 0;
    return Header.isForwarded(header) ? Header.forwardee(header) : reference;
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    ObjectModel objects = context.objects();
    condemned.forEach(range -> objects.forEachObject(range.start(), range.end(), visitor));
    if (condemned.isEmpty()) {
      objects.forEachObject(halves.copies().start(), halves.copies().top(), visitor);
    } else {
      cheney.forEachCopy(visitor);
    }
    objects.forEachObject(halves.born().start(), halves.born().top(), visitor);
  }

  @Override
  public long usedBytes() {
    return halves.usedBytes();
  }
}
