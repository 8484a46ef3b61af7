package dev.tricolor.collectors.internal.semispace;

import dev.tricolor.collectors.internal.generations.PlabSizer;
import dev.tricolor.collectors.internal.locality.Locality;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.Cheney;
import dev.tricolor.gc.trace.Evacuator;
import java.util.function.LongConsumer;

/** Flips and copies in one pause, on one thread. */
record StopAndCopy(Context context, Halves halves, Runnable copy, Locality locality)
    implements Collector {
  static StopAndCopy breadthFirst(Context context) {
    Halves halves = Halves.reserve(context);
    Cheney cheney = new Cheney(context, halves);
    Runnable copy =
        () -> {
          cheney.begin();
          cheney.finish();
        };
    return new StopAndCopy(context, halves, copy, new Locality(context));
  }

  static StopAndCopy depthFirst(Context context) {
    Halves halves = Halves.reserve(context);
    Evacuator evacuator = new Evacuator(context, Gang.alone(context), halves, 1);
    long[] wholeSpace = {PlabSizer.UNBOUNDED};
    Runnable copy =
        () -> {
          evacuator.evacuate(wholeSpace, tracer -> {});
          evacuator.reportSoft(halves.usedBytes());
        };
    return new StopAndCopy(context, halves, copy, new Locality(context));
  }

  @Override
  public void collectAll() {
    halves.flip(halves.capacity());
    context.world().phase("Copy", copy);
    halves.releaseFromSpace();
    context.world().collection().sum("copiedBytes", (double) halves.usedBytes());
    locality.report();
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
  public void forEachObject(LongConsumer visitor) {
    context.objects().forEachObject(halves.copies().start(), halves.copies().top(), visitor);
  }

  @Override
  public long usedBytes() {
    return halves.usedBytes();
  }
}
