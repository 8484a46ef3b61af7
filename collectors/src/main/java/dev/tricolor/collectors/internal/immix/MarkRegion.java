package dev.tricolor.collectors.internal.immix;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.Evacuator;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Causes;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.StopTheWorld;
import dev.tricolor.runtime.internal.world.Workers;
import dev.tricolor.runtime.internal.world.World;
import java.util.function.LongConsumer;

/** Marks in place or, in a fragmented heap, empties the worst blocks during the same trace. */
final class MarkRegion extends StopTheWorld {
  enum Defragment {
    AUTO,
    ALWAYS,
    NEVER
  }

  private static final Setting<Defragment> DEFRAGMENT =
      Setting.choice("defragment", Defragment.class, "which collections may evacuate");

  private final Gang gang;
  private final MarkBits marks;
  private final Blocks blocks;
  private final LineAllocator allocator;
  private final Defragment policy;
  private final Defragmentation defragmentation;
  private final Marker marker;
  private final Evacuator evacuator;

  MarkRegion(Machine machine) {
    super(machine);
    this.gang = new Gang(machine.arena(), machine.threads(), Workers.inPauses(machine.settings()));
    this.marks = MarkBits.reserve(machine);
    this.blocks = new Blocks(machine, marks);
    this.allocator = new LineAllocator(machine, blocks, marks);
    this.policy = machine.settings().get(DEFRAGMENT, Defragment.AUTO);
    this.defragmentation = Defragmentation.reserve(machine, blocks, marks);
    this.marker = new Marker(machine, gang, marks);
    this.evacuator = new Evacuator(machine, gang, defragmentation, 1);
    machine.bindBarriers(new Parts());
  }

  @Override
  protected void collectAll() {
    collect(policy == Defragment.ALWAYS || (policy == Defragment.AUTO && blocks.isFragmented()));
  }

  /** The blocks that one collection frees are room for the next to evacuate into. */
  @Override
  protected boolean makeRoom(Allocation request) {
    return super.makeRoom(request)
        || (policy != Defragment.NEVER
            && world.collectFor(
                request, World.FULL, Causes.ALLOCATION_FAILURE, () -> collect(true)));
  }

  private void collect(boolean mayEvacuate) {
    marks.clear(machine.heap().start(), machine.heap().end());
    int candidates = mayEvacuate ? defragmentation.chooseCandidates() : 0;
    if (candidates > 0) {
      machine
          .events()
          .decide(world.id(), "evacuate " + candidates + " blocks", "they have the most holes");
      world.phase("Mark and Evacuate", this::markAndEvacuate);
    } else {
      world.phase("Mark", () -> marker.markHeap(gang.size()));
    }
    world.phase("Sweep", () -> allocator.restart(blocks.sweep()));
    machine.events().mean(world.id(), "fragmentationPercent", blocks.fragmentationPercent());
  }

  private void markAndEvacuate() {
    evacuator.evacuate(gang.size(), new long[] {blocks.size()}, tracer -> {});
    defragmentation.finish();
    evacuator.reportSoft(marks.bits().bytesSet(machine.heap().start(), machine.heap().end()));
    machine.events().sum(world.id(), "evacuatedBytes", (double) evacuator.copiedBytes(0));
  }

  @Override
  public void start() {
    allocator.restart(0);
    gang.start();
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return allocator.allocate(request.bytes(), request.desiredBytes(), request.span())
        && request.grant(false);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    marks.forEachMarked(machine.objects(), machine.heap().start(), machine.heap().end(), visitor);
  }

  @Override
  public long usedBytes() {
    return allocator.usedBytes();
  }
}
