package dev.tricolor.collectors.internal.immix;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.Evacuator;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import java.util.function.LongConsumer;

/** Marks in place or, in a fragmented heap, empties the worst blocks during the same trace. */
final class MarkRegion implements Collector {
  enum Defragment {
    AUTO,
    ALWAYS,
    NEVER
  }

  private static final Setting<Defragment> DEFRAGMENT =
      Setting.choice("defragment", Defragment.class, "which collections may evacuate");

  private final Context context;
  private final World world;
  private final Gang gang;
  private final MarkBits marks;
  private final Blocks blocks;
  private final LineAllocator allocator;
  private final Defragment policy;
  private final Defragmentation defragmentation;
  private final Marker marker;
  private final Evacuator evacuator;

  MarkRegion(Context context) {
    this.context = context;
    this.world = context.world();
    this.gang = Gang.forPauses(context);
    this.marks = MarkBits.reserve(context);
    this.blocks = new Blocks(context, marks);
    this.allocator = new LineAllocator(context, blocks, marks);
    this.policy = context.settings().get(DEFRAGMENT, Defragment.AUTO);
    this.defragmentation = Defragmentation.reserve(context, blocks, marks);
    this.marker = new Marker(context, gang, marks);
    this.evacuator = new Evacuator(context, gang, defragmentation, 1);
  }

  @Override
  public void collectAll() {
    collect(policy == Defragment.ALWAYS || (policy == Defragment.AUTO && blocks.isFragmented()));
  }

  /** The blocks that one collection frees are room for the next to evacuate into. */
  @Override
  public boolean makeRoom(Allocation request) {
    return Collector.super.makeRoom(request)
        || (policy != Defragment.NEVER
            && request.retryAfter(
                Collection.FULL, Collection.ALLOCATION_FAILURE, () -> collect(true)));
  }

  private void collect(boolean mayEvacuate) {
    marks.clear(context.heap().start(), context.heap().end());
    int candidates = mayEvacuate ? defragmentation.chooseCandidates() : 0;
    if (candidates > 0) {
      world.collection().decide("evacuate " + candidates + " blocks", "they have the most holes");
      world.phase("Mark and Evacuate", this::markAndEvacuate);
    } else {
      world.phase("Mark", () -> marker.markHeap());
    }
    world.phase("Sweep", () -> allocator.restart(blocks.sweep()));
    world.collection().mean("fragmentationPercent", blocks.fragmentationPercent());
  }

  private void markAndEvacuate() {
    evacuator.evacuate(new long[] {blocks.size()}, tracer -> {});
    defragmentation.finish();
    evacuator.reportSoft(marks.bits().bytesSet(context.heap().start(), context.heap().end()));
    world.collection().sum("evacuatedBytes", (double) evacuator.copiedBytes(0));
  }

  @Override
  public void start() {
    allocator.restart(0);
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return allocator.allocate(request.bytes(), request.desiredBytes(), request.span())
        && request.grant(false);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    marks.forEachMarked(context.objects(), context.heap().start(), context.heap().end(), visitor);
  }

  @Override
  public long usedBytes() {
    return allocator.usedBytes();
  }
}
