package dev.tricolor.collectors.internal.relocating.generationalzgc;

import dev.tricolor.barrier.GenerationalColours;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.MarkingBarrier;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.barrier.Referents;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.barrier.RememberedSlots;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.collectors.internal.relocating.Births;
import dev.tricolor.collectors.internal.relocating.Generation;
import dev.tricolor.collectors.internal.relocating.RegionMarking;
import dev.tricolor.collectors.internal.relocating.RelocatingHeap;
import dev.tricolor.collectors.internal.relocating.zgc.AllocationStall;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Barriers;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.space.RegionCompactor;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Generational ZGC: a young and an old cycle, each on a thread of its own. An old cycle starts
 * together with a young one, and later young cycles run inside it. They keep apart only where the
 * old relocation starts. A mutator that finds no room stalls, and a full compaction is the last
 * resort.
 */
final class YoungAndOld extends RelocatingHeap {
  private static final String MARK = "Mark";
  private static final String OLD_RELOCATE_START = "Relocate Start (Old)";
  private static final String FREE = "Free Empty Pages";
  private static final int RESERVE_PERCENT = 2;

  private final TwoPalettes colours;
  private final Ages ages;
  private final Half young;
  private final Half old;
  private final Healer healer;
  private final SwappedSlots remembered;
  private final YoungWork youngWork;
  private final OldWork oldWork;
  private final Director director;
  private final RegionCompactor compactor;
  private final Cycle youngCycle;
  private final Cycle oldCycle;

  /**
   * The old cycle's steps from the first of these up to the second keep young cycles from starting.
   */
  private final int apartFrom;

  private final int apartTo;

  /** Counts the mutators that want every young survivor promoted. */
  private final long promoteAll;

  /** What the young marking that started the old one found live. It changes only in pauses. */
  private long youngLiveBytes;

  YoungAndOld(Context context) {
    super(context, RESERVE_PERCENT);
    Births oldBirths = births().reserveOlder(context.arena());
    this.colours = TwoPalettes.reserve(context.arena());
    this.ages = Ages.reserve(context, space().table(), births(), oldBirths);
    this.young = Half.reserve(Generation.reserve(this, births(), ages));
    this.old =
        Half.reserve(
            Generation.reserve(this, oldBirths, (destination, region) -> oldBirths.note(region)));
    this.healer = new Healer(context.objects(), colours, young.copying(), old.copying());
    this.remembered = SwappedSlots.reserve(context.arena(), oldBirths);
    this.oldWork = new OldWork(old, healer, remembered);
    this.youngWork = new YoungWork(young, ages, healer, remembered, oldWork.marking().part());
    this.director = new Director(context, this);
    this.compactor = newCompactor(old.generation().gang(), oldWork.marking().marker());
    this.promoteAll = context.arena().word("promote all");
    bindBarriers();
    context.roots().colourWith(colours::loadGood);
    this.youngCycle =
        new Cycle(context, young.generation().gang(), "young collector", youngSteps());
    this.oldCycle = new Cycle(context, old.generation().gang(), "old collector", oldSteps());
    List<String> names = oldCycle.steps().stream().map(Step::name).toList();
    this.apartFrom = names.indexOf(OLD_RELOCATE_START);
    this.apartTo = names.indexOf("Old " + FREE);
  }

  private List<Step> youngSteps() {
    return Step.concat(
        List.of(
            Step.shortPause("Mark Start (Young)", () -> youngMarkStart(false))
                .onlyWhile(this::mayYoungStart, () -> oldCycle),
            Step.concurrently(
                Step.Kind.OTHER, "Young Roots", youngWork::markTables, youngWork::markFrames)),
        RegionMarking.markingSteps("Young " + MARK, "Young Mark Continue", youngWork::mark),
        List.of(
            Step.shortPause("Mark End (Young)", this::youngMarkEnd),
            Step.concurrently(Step.Kind.SWEEP, "Young " + FREE, young.selection()::freeDead),
            Step.atOnce(
                "Young Select Relocation Set", () -> youngWork.select(youngCycle.collection())),
            Step.shortPause("Relocate Start (Young)", youngWork::relocateStart),
            Step.concurrently(
                Step.Kind.OTHER, "Young Relocate Roots", young.evacuator()::evacuateFrames),
            Step.concurrently(
                Step.Kind.EVACUATE,
                "Young Relocate",
                slice -> youngWork.relocate(slice, youngCycle.collection())),
            Step.concurrently(
                Step.Kind.OTHER, "Young Remember Promoted", youngWork::rememberPromotedInPlace),
            Step.concurrently(
                Step.Kind.OTHER,
                "Young Reset Marks",
                () -> director.youngRelocated(youngCycle.collection()),
                young.selection()::reset)));
  }

  private List<Step> oldSteps() {
    RegionMarking marking = oldWork.marking();
    return Step.concat(
        List.of(
            betweenYoungCycles(Step.shortPause("Mark Start (Major)", this::majorMarkStart)),
            Step.atOnce("Old Roots", marking::takeRegreyed)
                .onlyWhile(() -> !youngWork.isFeedingOld(), () -> youngCycle)),
        RegionMarking.markingSteps("Old " + MARK, "Old Mark Continue", marking::mark),
        List.of(Step.shortPause("Mark End (Old)", this::oldMarkEnd)),
        marking.referenceSteps("Old Process Non-Strong References", "Old Mark Finalizable"),
        List.of(
            Step.concurrently(Step.Kind.OTHER, "Old Measure Pages", old.selection()::measure),
            Step.atOnce(
                "Old Select Relocation Set", () -> old.selectRelocationSet(oldCycle.collection())),
            betweenYoungCycles(Step.shortPause(OLD_RELOCATE_START, this::oldRelocateStart)),
            Step.concurrently(
                Step.Kind.OTHER, "Old Relocate Roots", old.evacuator()::evacuateFrames),
            Step.concurrently(Step.Kind.OTHER, "Old Move Remembered", oldWork::moveRemembered),
            Step.concurrently(Step.Kind.SWEEP, "Old " + FREE, old.selection()::freeDead),
            Step.concurrently(
                Step.Kind.EVACUATE,
                "Old Relocate",
                slice ->
                    old.tables()
                        .relocate(slice, old.evacuator(), oldCycle.collection(), region -> {})),
            Step.concurrently(Step.Kind.OTHER, "Old Reset Marks", old.selection()::reset)));
  }

  private Step betweenYoungCycles(Step pause) {
    return pause.onlyWhile(() -> !youngCycle.isUnderWay(), () -> youngCycle);
  }

  /**
   * An old cycle that waits for its turn gets it, or young ones could follow each other for ever.
   */
  private boolean mayYoungStart() {
    int step = oldCycle.nextStep();
    return step != 0 && (step < apartFrom || step >= apartTo);
  }

  private void youngMarkStart(boolean feedsOld) {
    closeRegion();
    director.youngStarted();
    youngWork.markStart(feedsOld, context.memory().loadLong(promoteAll) > 0 ? 0 : ages.oldest());
  }

  private void majorMarkStart() {
    oldWork.markStart();
    youngMarkStart(true);
    youngCycle.beginInPause();
  }

  private void youngMarkEnd() {
    boolean feedsOld = youngWork.isFeedingOld();
    if (!youngWork.tryMarkEnd(youngCycle.collection())) {
      youngCycle.continueAt("Young " + MARK);
    } else if (feedsOld) {
      youngLiveBytes = youngWork.markedBytes();
    }
  }

  private void oldMarkEnd() {
    if (!oldWork.marking().tryEnd()) {
      oldCycle.continueAt("Old " + MARK);
    }
  }

  private void oldRelocateStart() {
    oldWork.relocateStart();
    director.oldEnded(oldWork.marking().markedBytes() + youngLiveBytes);
  }

  private void bindBarriers() {
    Barriers barriers =
        context.bindBarriers(
            new Parts()
                .offer(GenerationalColours.class, colours)
                .offer(RememberedSlots.class, remembered)
                .offer(Marking.class, "youngMarking", youngWork.part())
                .offer(Marking.class, "oldMarking", oldWork.marking().part())
                .offer(Relocation.class, "youngRelocation", young.evacuator())
                .offer(Relocation.class, "oldRelocation", old.evacuator())
                .offer(Referents.class, oldWork.marking().referents()));
    String refusal = null;
    if (barriers.ofType(LoadBarrier.class).isEmpty()
        || barriers.ofType(StoreBarrier.class).isEmpty()
        || !barriers.take(GenerationalColours.class)) {
      refusal =
          "needs a barrier that takes over loads and stores to colour them, as 'coloured-stores' does";
    } else if (!barriers.protocol().equals(Protocol.SNAPSHOT)) {
      refusal =
          "marks a snapshot: it scans roots once and allocates black, which a barrier does not allow";
    } else if (!barriers.ofType(MarkingBarrier.class).isEmpty()) {
      refusal = "has two markings at once, so a MarkingBarrier could not tell which it follows";
    }
    if (refusal != null) {
      throw new BadInputException("collector " + context.name() + " " + refusal);
    }
  }

  @Override
  public void start() {
    colours.start();
    director.start();
  }

  @Override
  public void beforeAllocation(Allocation request) {
    if (youngCycle.isIdle() && director.isYoungDue()) {
      (oldCycle.isIdle() && director.isOldDue() ? oldCycle : youngCycle).request();
    }
    youngCycle.assist(request.thread(), 2 * youngCycle.sliceBytes());
    oldCycle.assist(request.thread(), oldCycle.sliceBytes());
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return findRoom(request) && request.grant(true);
  }

  @Override
  protected int keptRegions() {
    return space().reserveRegions();
  }

  @Override
  public boolean awaitRoom(Allocation request) {
    return AllocationStall.await(context, this, request, List.of(youngCycle, oldCycle));
  }

  @Override
  public void youngRequested(GcThread caller, String cause) {
    youngCycle.runFresh(caller);
  }

  /** Only an old cycle clears references, so everything is promoted first. */
  @Override
  public void cycleRequested(GcThread caller, String cause) {
    context.memory().getAndAddLong(promoteAll, 1);
    youngCycle.runFresh(caller);
    context.memory().getAndAddLong(promoteAll, -1);
    oldCycle.runFresh(caller);
  }

  /**
   * The compaction's marking heals the heap, its sliding drops the colours, and all that is left is
   * old.
   */
  @Override
  public void collectAll() {
    for (Cycle cycle : List.of(youngCycle, oldCycle)) {
      if (cycle.isUnderWay()) {
        cycle.finishInPause();
      }
    }
    youngCycle.abandon();
    oldCycle.abandon();
    young.generation().buffers().retire();
    old.generation().buffers().retire();
    context.roots().forEachSlot(healer::heal);
    compact(compactor, old.births());
    context.roots().forEachSlot(healer::recolour);
    space().forEachObject(object -> context.objects().forEachSlot(object, healer::recolour));
    remembered.current().clear(space().range().start(), space().range().end());
    director.oldEnded(usedBytes());
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    young.generation().buffers().makeParsable();
    old.generation().buffers().makeParsable();
    space()
        .forEachObject(
            young
                .tables()
                .withoutOriginals(marks(), old.tables().withoutOriginals(marks(), visitor)));
  }

  @Override
  public long resolve(long coloured) {
    return context.heap().contains(colours.uncolour(coloured))
        ? healer.resolve(coloured)
        : coloured;
  }
}
