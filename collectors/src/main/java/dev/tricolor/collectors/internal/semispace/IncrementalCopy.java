package dev.tricolor.collectors.internal.semispace;

import dev.tricolor.barrier.FromSpace;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.trace.Cheney;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.object.Header;
import dev.tricolor.runtime.internal.object.ObjectModel;
import dev.tricolor.runtime.internal.thread.Lock;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Causes;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.StopTheWorld;
import dev.tricolor.runtime.internal.world.World;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Baker's algorithm: a pause flips and copies the roots, allocation pays for the scan, and the read
 * barrier copies whatever a mutator reaches first. New objects are black.
 */
final class IncrementalCopy extends StopTheWorld {
  private static final Setting<Integer> RATIO =
      Setting.integer("scan-ratio", 1, 1000, "bytes scanned for each byte allocated: Baker's k");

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

  IncrementalCopy(Machine machine) {
    super(machine);
    this.halves = Halves.reserve(machine);
    this.cheney = new Cheney(machine, halves);
    this.ratio = machine.settings().get(RATIO, 4);
    this.copying = new Lock(machine.arena(), machine.threads(), "copy lock");
    machine.bindBarriers(new Parts().offer(FromSpace.class, new Trap(halves, cheney, copying)));
    // The steps have HotSpot's names, so that log readers know them.
    this.cycle =
        new Cycle(
            machine,
            /* ownThread= */ false,
            List.of(
                Step.pause("Initial Mark", () -> flip(halves.usedBytes())),
                Step.concurrently("Mark", this::scan),
                Step.pause("Remark", this::finish)));
  }

  private void flip(long copyBytes) {
    condemned = halves.filled();
    halves.flip(copyBytes);
    cheney.begin();
  }

  private boolean scan(Slice slice) {
    copying.lock();
    try {
      return cheney.scan(slice);
    } finally {
      copying.unlock();
    }
  }

  private void finish() {
    cheney.finish();
    halves.releaseFromSpace();
    condemned = List.of();
    machine.events().sum(world.id(), "copiedBytes", (double) halves.copies().usedBytes());
  }

  @Override
  protected void collectAll() {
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
    if (!cycle.isIdle()) {
      long start = machine.threads().now();
      cycle.advance(request.thread().participant(), ratio * request.desiredBytes());
      machine.events().stall("Incremental Work", start);
    }
  }

  @Override
  protected boolean makeRoom(Allocation request) {
    return (cycle.isUnderWay()
            && world.collectFor(
                request, World.FULL, Causes.CONCURRENT_MODE_FAILURE, cycle::finishInPause))
        || super.makeRoom(request);
  }

  @Override
  public void collect(MutatorThread caller, Collect kind, String cause) {
    if (kind == Collect.FULL) {
      super.collect(caller, kind, cause);
    } else {
      cycle.runFresh(caller.participant());
    }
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
    long header = mayBeCopied ? machine.memory().loadLong(reference) : 0;
    return Header.isForwarded(header) ? Header.forwardee(header) : reference;
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    ObjectModel objects = machine.objects();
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
