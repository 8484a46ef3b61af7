package dev.tricolor.collectors.internal.relocating.zgc;

import dev.tricolor.barrier.Colours;
import dev.tricolor.barrier.Referents;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.collectors.internal.relocating.Generation;
import dev.tricolor.collectors.internal.relocating.RegionEvacuator;
import dev.tricolor.collectors.internal.relocating.RegionMarking;
import dev.tricolor.collectors.internal.relocating.RegionSelection;
import dev.tricolor.collectors.internal.relocating.RelocatingHeap;
import dev.tricolor.collectors.internal.relocating.WholeMarking;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Pacer;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * ZGC with one generation: marks and relocates beside the mutators, frees each region as soon as it
 * is empty, and leaves old addresses in the heap for loads and the next marking to heal. A mutator
 * that finds no room stalls, and a full compaction is the last resort.
 */
final class ColouredRelocation extends RelocatingHeap {
  private static final String MARK = "Mark";
  private static final int RESERVE_PERCENT = 2;

  private final Palette palette;
  private final ForwardingTables tables;
  private final Generation generation;
  private final RegionEvacuator evacuator;
  private final Remapper remapper;
  private final Pacer pacer;
  private final RegionSelection selection;
  private final WholeMarking marking;
  private final Cycle cycle;

  ColouredRelocation(Context context) {
    super(context, RESERVE_PERCENT);
    this.palette = Palette.reserve(context.arena());
    this.tables = ForwardingTables.reserve(context, space());
    this.generation = Generation.whole(this);
    this.evacuator = new RegionEvacuator(generation, tables);
    this.remapper = new Remapper(context.objects(), births(), palette, evacuator.copying());
    this.pacer = new Pacer(context, mutatorBytes(), this::room, 1, false);
    this.selection = new RegionSelection(generation);
    this.marking = new WholeMarking(this, generation, pacer, remapper);
    Parts parts =
        new Parts()
            .offer(Colours.class, palette)
            .offer(Relocation.class, evacuator)
            .offer(Referents.class, marking.regions().referents());
    if (marking.bindBarriers(parts, "coloured").ofType(StoreBarrier.class).isEmpty()) {
      throw new BadInputException(
          "collector zgc needs a barrier that takes over stores to colour them, as 'coloured'"
              + " does");
    }
    context.roots().colourWith(palette::colour);
    this.cycle = new Cycle(context, generation.gang(), steps());
  }

  private List<Step> steps() {
    return Step.concat(
        List.of(Step.shortPause("Mark Start", this::markStart), marking.rootStep("Roots")),
        RegionMarking.markingSteps(MARK, "Mark Continue", marking::mark),
        List.of(Step.shortPause("Mark End", this::markEnd)),
        marking.regions().referenceSteps("Process Non-Strong References", "Mark Finalizable"),
        List.of(
            Step.concurrently(Step.Kind.SWEEP, "Free Empty Pages", selection::freeDead),
            Step.atOnce("Select Relocation Set", this::selectRelocationSet),
            Step.shortPause("Relocate Start", this::relocateStart),
            Step.concurrently(Step.Kind.OTHER, "Relocate Roots", evacuator::evacuateFrames),
            Step.concurrently(Step.Kind.EVACUATE, "Relocate", this::relocate),
            Step.concurrently(Step.Kind.OTHER, "Reset Marks", selection::reset)));
  }

  private void markStart() {
    palette.flipToMarked();
    marking.begin();
  }

  private void markEnd() {
    if (!marking.tryEnd()) {
      cycle.continueAt(MARK);
    }
  }

  /**
   * The marking has remapped every live slot, and since the handshake no barrier holds an older
   * value.
   */
  private void selectRelocationSet() {
    evacuator.copying().setActive(false);
    tables.buildFor(generation, selection, cycle.collection());
  }

  private void relocateStart() {
    marking.regions().conclude();
    context.world().verify("when remapping ended", remapper);
    palette.flipToRemapped();
    evacuator.begin();
  }

  private boolean relocate(Slice slice) {
    return tables.relocate(slice, evacuator, cycle.collection(), region -> {});
  }

  /** The compaction's marking remaps the heap, and its sliding drops the colours. */
  @Override
  public void collectAll() {
    if (cycle.isUnderWay()) {
      cycle.finishInPause();
    }
    cycle.abandon();
    context.roots().forEachSlot(remapper::load);
    marking.compact();
    context.roots().forEachSlot(remapper::recolour);
    space().forEachObject(remapper::recolourSlotsOf);
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return findRoom(request) && request.grant(false);
  }

  @Override
  protected int keptRegions() {
    return generation.buffers().keptRegions();
  }

  @Override
  public boolean awaitRoom(Allocation request) {
    return AllocationStall.await(context, this, request, List.of(cycle));
  }

  @Override
  public void cycleRequested(GcThread caller, String cause) {
    cycle.runFresh(caller);
  }

  @Override
  public void start() {
    palette.start();
  }

  @Override
  public void beforeAllocation(Allocation request) {
    pacer.beforeAllocation(cycle, request.thread());
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    generation.buffers().makeParsable();
    space().forEachObject(tables.withoutOriginals(marks(), visitor));
  }

  @Override
  public long resolve(long coloured) {
    return context.heap().contains(palette.uncolour(coloured))
        ? remapper.resolve(coloured)
        : coloured;
  }
}
