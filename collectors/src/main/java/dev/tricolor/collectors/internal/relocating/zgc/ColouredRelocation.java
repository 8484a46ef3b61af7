package dev.tricolor.collectors.internal.relocating.zgc;

import dev.tricolor.barrier.Colours;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.collectors.internal.relocating.Copying;
import dev.tricolor.collectors.internal.relocating.RegionEvacuator;
import dev.tricolor.collectors.internal.relocating.RegionMarking;
import dev.tricolor.collectors.internal.relocating.RegionSelection;
import dev.tricolor.collectors.internal.relocating.RelocatingHeap;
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
  private final Copying copying;
  private final Remapper remapper;
  private final Pacer pacer;
  private final RegionSelection selection;
  private final RegionMarking marking;
  private final RegionEvacuator evacuator;
  private final Cycle cycle;

  ColouredRelocation(Context context) {
    super(context, RESERVE_PERCENT);
    this.palette = Palette.reserve(context.arena());
    this.tables = ForwardingTables.reserve(context, space());
    this.copying = Copying.reserve(this, tables);
    this.remapper = new Remapper(context.objects(), palette, copying);
    this.pacer = new Pacer(context, mutatorBytes(), this::room, 1, false);
    this.selection = new RegionSelection(this);
    this.marking = new RegionMarking(this, selection, pacer, remapper);
    this.evacuator = new RegionEvacuator(this, copying);
    Parts parts = new Parts().offer(Colours.class, palette).offer(Relocation.class, evacuator);
    if (marking.bindBarriers(parts, "coloured").ofType(StoreBarrier.class).isEmpty()) {
      throw new BadInputException(
          "collector zgc needs a barrier that takes over stores to colour them, as 'coloured'"
              + " does");
    }
    context.roots().colourWith(palette::colour);
    this.cycle = new Cycle(context, gang, steps());
  }

  private List<Step> steps() {
    return List.of(
        Step.pause("Mark Start", this::markStart),
        Step.atOnce("Roots", marking::markRoots),
        Step.concurrently(Step.Kind.MARK, MARK, marking::mark),
        Step.pause("Mark End", this::markEnd),
        Step.atOnce("Process Non-Strong References", marking::clearWeak),
        Step.handshake(),
        Step.concurrently(
            Step.Kind.OTHER, "Mark Finalizable", marking::reviveFinalizable, marking::markRevived),
        Step.handshake(),
        Step.concurrently(Step.Kind.SWEEP, "Free Empty Pages", selection::measure),
        Step.atOnce("Select Relocation Set", this::selectRelocationSet),
        Step.pause("Relocate Start", this::relocateStart),
        Step.concurrently(Step.Kind.EVACUATE, "Relocate", this::relocate),
        Step.concurrently(Step.Kind.OTHER, "Reset Marks", selection::reset));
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
    copying.setActive(false);
    long live = selection.choose(tables.maxLiveBytes());
    tables.build(set(), marks().bits());
    String what = "relocate " + set().size() + " regions with " + (live >> 10) + "K live";
    String why = "the tables have room for " + (tables.maxLiveBytes() >> 10) + "K";
    cycle.collection().decide(what, why);
  }

  private void relocateStart() {
    marking.conclude();
    context.world().verify("when remapping ended", remapper);
    palette.flipToRemapped();
    evacuator.begin();
  }

  private boolean relocate(Slice slice) {
    return gang.share(slice, set().size(), this::relocateRegion);
  }

  private long relocateRegion(int worker, int number) {
    long region = set().get(number);
    long live = space().table().liveBytes(region);
    boolean emptied = evacuator.evacuateRegion(worker, region);
    tables.close(region);
    evacuator.release(region, emptied, cycle.collection());
    buffers().keepReserve();
    context.threads().signal();
    return live;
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
    super.forEachObject(remapper::recolourSlotsOf);
  }

  @Override
  public boolean awaitRoom(Allocation request) {
    AllocationStall stall = new AllocationStall(this, request);
    context.world().stall("Allocation Stall", () -> stall.sitThrough(cycle));
    return stall.isGranted();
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

  /** An original keeps its header, so only the tables show that it has been copied. */
  @Override
  public void forEachObject(LongConsumer visitor) {
    super.forEachObject(
        object -> {
          if (!tables.isOpen(object)
              || (marks().isMarked(object) && copying.resolve(object) == object)) {
            visitor.accept(object);
          }
        });
  }

  @Override
  public long resolve(long coloured) {
    return context.heap().contains(palette.uncolour(coloured))
        ? remapper.resolve(coloured)
        : coloured;
  }
}
