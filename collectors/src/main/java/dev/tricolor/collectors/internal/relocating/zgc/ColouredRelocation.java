package dev.tricolor.collectors.internal.relocating.zgc;

import dev.tricolor.barrier.Colours;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.collectors.internal.relocating.Copying;
import dev.tricolor.collectors.internal.relocating.Crew;
import dev.tricolor.collectors.internal.relocating.RegionEvacuator;
import dev.tricolor.collectors.internal.relocating.RegionMarking;
import dev.tricolor.collectors.internal.relocating.RegionSelection;
import dev.tricolor.collectors.internal.relocating.RelocatingHeap;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Pacer;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Causes;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.World;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * ZGC with one generation: marks and relocates beside the mutators, frees each region as soon as it
 * is empty, and leaves old addresses in the heap for loads and the next marking to heal. A mutator
 * that finds no room stalls, and a full compaction is the last resort.
 */
final class ColouredRelocation implements Collector {
  private static final String MARK = "Mark";
  private static final int RESERVE_PERCENT = 2;

  private final Machine machine;
  private final World world;
  private final Crew crew;
  private final RelocatingHeap heap;
  private final Palette palette;
  private final ForwardingTables tables;
  private final Copying copying;
  private final Remapper remapper;
  private final Pacer pacer;
  private final RegionSelection census;
  private final RegionMarking liveness;
  private final RegionEvacuator evacuator;
  private final Cycle cycle;

  ColouredRelocation(Machine machine) {
    this.machine = machine;
    this.world = machine.world();
    this.crew = new Crew(machine);
    this.heap = new RelocatingHeap(machine, crew, RESERVE_PERCENT);
    this.palette = Palette.reserve(machine.arena());
    this.tables = ForwardingTables.reserve(machine, heap.space());
    this.copying = Copying.reserve(machine, heap, tables);
    this.remapper = new Remapper(machine.objects(), palette, copying);
    this.pacer = new Pacer(machine, heap.capacity(), heap::room, 1, false);
    this.census = new RegionSelection(machine, heap, crew);
    this.liveness = new RegionMarking(machine, heap, crew, census, pacer, remapper);
    this.evacuator = new RegionEvacuator(machine, heap, copying);
    Parts parts =
        new Parts().offer(Colours.class, palette).offer(Relocation.class, evacuator.relocation());
    if (liveness.bindBarriers(parts).ofType(StoreBarrier.class).isEmpty()) {
      throw new BadInputException(
          "collector zgc needs a barrier that takes over stores to colour them, as 'coloured'"
              + " does");
    }
    machine.globals().tables().forEach(table -> table.colourWith(palette::colour));
    this.cycle = new Cycle(machine, crew.hasOwnThread(), steps());
  }

  private List<Step> steps() {
    return List.of(
        Step.pause("Mark Start", this::markStart),
        Step.atOnce("Roots", liveness::markRoots),
        Step.concurrently(MARK, liveness::mark),
        Step.pause("Mark End", this::markEnd),
        Step.atOnce("Process Non-Strong References", liveness::clearWeak),
        Step.handshake(mutator -> {}),
        Step.concurrently("Mark Finalizable", liveness::reviveFinalizable, liveness::markRevived),
        Step.handshake(mutator -> {}),
        Step.concurrently("Free Empty Pages", census::measure),
        Step.atOnce("Select Relocation Set", this::selectRelocationSet),
        Step.pause("Relocate Start", this::relocateStart),
        Step.concurrently("Relocate", this::relocate),
        Step.concurrently("Reset Marks", census::reset));
  }

  private void markStart() {
    palette.flipToMarked();
    liveness.begin();
  }

  private void markEnd() {
    if (!liveness.tryEnd()) {
      cycle.continueAt(MARK);
    }
  }

  /**
   * The marking has remapped every live slot, and since the handshake no barrier holds an older
   * value.
   */
  private void selectRelocationSet() {
    copying.setActive(false);
    long live = census.choose(tables.maxLiveBytes());
    tables.build(heap.set(), heap.marks().bits());
    machine
        .events()
        .decide(
            cycle.id(),
            "relocate " + heap.set().size() + " regions with " + (live >> 10) + "K live",
            "the tables have room for " + (tables.maxLiveBytes() >> 10) + "K");
  }

  private void relocateStart() {
    liveness.conclude();
    world.verify("when remapping ended", remapper.allGood());
    palette.flipToRemapped();
    evacuator.begin();
  }

  private boolean relocate(Slice slice) {
    return crew.share(
        slice,
        heap.set().size(),
        (worker, number) -> {
          long region = heap.set().get(number);
          long live = heap.space().table().liveBytes(region);
          boolean emptied = evacuator.evacuate(worker, region);
          tables.close(region);
          evacuator.release(region, emptied, cycle.id());
          heap.buffers().keepReserve();
          machine.threads().signal();
          return live;
        });
  }

  /** The compaction's marking remaps the heap, and its sliding drops the colours. */
  private void compact() {
    if (cycle.isUnderWay()) {
      cycle.finishInPause();
    }
    cycle.abandon();
    machine.globals().tables().forEach(table -> table.forEachSlot(remapper::load));
    liveness.compact();
    machine.globals().tables().forEach(table -> table.forEachSlot(remapper::recolour));
    heap.forEachObject(remapper::recolourSlotsOf);
  }

  @Override
  public boolean collectFor(Allocation request) {
    return AllocationStall.await(machine, heap, cycle, request)
        || world.exclusively(
            request.thread().participant(),
            () ->
                tryAllocate(request)
                    || world.collectFor(
                        request, World.FULL, Causes.ALLOCATION_FAILURE, this::compact));
  }

  @Override
  public void collect(MutatorThread caller, Collect kind, String cause) {
    if (kind == Collect.FULL) {
      world.collect(caller, World.FULL, cause, this::compact);
    } else {
      cycle.runFresh(caller.participant());
    }
  }

  @Override
  public void start() {
    palette.start();
    crew.gang().start();
    cycle.start();
  }

  @Override
  public void beforeAllocation(Allocation request) {
    pacer.beforeAllocation(cycle, request.thread());
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return heap.tryAllocate(request);
  }

  @Override
  public void bufferRetired(long from, long to) {
    heap.bufferRetired(from, to);
  }

  /** An original keeps its header, so only the tables show that it has been copied. */
  @Override
  public void forEachObject(LongConsumer visitor) {
    heap.forEachObject(
        object -> {
          if (!tables.isOpen(object)
              || (heap.marks().isMarked(object) && copying.resolve(object) == object)) {
            visitor.accept(object);
          }
        });
  }

  @Override
  public long resolve(long coloured) {
    return machine.heap().contains(palette.uncolour(coloured))
        ? remapper.resolve(coloured)
        : coloured;
  }

  @Override
  public long usedBytes() {
    return heap.usedBytes();
  }
}
