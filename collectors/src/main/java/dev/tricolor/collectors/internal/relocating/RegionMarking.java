package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.barrier.Referents;
import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Barriers;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Pacer;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.RegionCompactor;
import dev.tricolor.gc.trace.ConcurrentMarking;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Strength;

/**
 * Finds what is live, in steps whose pauses read only frames and a bounded amount of the heap. The
 * runtime's root tables, reference objects and finalizers are all dealt with beside the mutators.
 */
public final class RegionMarking {
  private static final Setting<Long> FINAL_WORK =
      Setting.bytes(
              "final-mark-size",
              0,
              1L << 40,
              "bytes that may be marked in the pause that ends a marking; with more left, marking"
                  + " resumes")
          .withSmallValues("8", "16", "32", "64", "128");

  private final Context context;
  private final RelocatingHeap heap;
  private final RegionSelection selection;
  private final Pacer pacer;
  private final Scope scope;
  private final ConcurrentMarking view;
  private final DeadReferents referents;
  private final Marker marker;
  private final RegionCompactor compactor;
  private final long finalWork;
  private boolean rescansFrames;

  /**
   * Tells weak loads what a finished marking has not reached.
   *
   * @param clearing a word that is set, in pauses, while the marks are the verdict
   */
  private record DeadReferents(Memory memory, long clearing, Marking marking, ObjectModel objects)
      implements Referents {
    /** A phantom's referent may yet be revived for a finalizer, and is only ever compared. */
    @Override
    public boolean isDead(long holder, long referent) {
      return memory.loadInt(clearing) != 0
          && !marking.isMarked(referent)
          && (holder == 0 || objects.strengthOf(holder) != Strength.PHANTOM);
    }

    void setClearing(boolean on) {
      memory.storeInt(clearing, on ? 1 : 0);
    }
  }

  public RegionMarking(RelocatingHeap heap, RegionSelection selection, Pacer pacer, Scope scope) {
    this.context = heap.context;
    this.heap = heap;
    this.selection = selection;
    this.pacer = pacer;
    this.scope = scope;
    this.view = new ConcurrentMarking(context, heap.marks(), Scope.ALL);
    long clearing = context.arena().word("clearing flag");
    this.referents = new DeadReferents(context.memory(), clearing, view.part(), context.objects());
    this.marker = new Marker(context, heap.gang, heap.marks(), scope);
    CrossingMap crossings = CrossingMap.reserve(context, heap.space().regionSize());
    this.compactor = new RegionCompactor(context, heap.space(), heap.gang, marker, crossings);
    this.finalWork = context.settings().get(FINAL_WORK, context.scaled(64, 64, 32 << 10));
    if (heap.gang.workers() == 1 && heap.separatesMarkWords()) {
      marker.ownMarkWords();
    }
  }

  /** Binds the barriers, and refuses those under which the collector cannot work. */
  public Barriers bindBarriers(Parts parts, String ownBarriers) {
    Barriers barriers =
        context.bindBarriers(
            parts.offer(Marking.class, view.part()).offer(Referents.class, referents));

    Protocol protocol = barriers.protocol();
    String refusal = null;
    if (barriers.ofType(LoadBarrier.class).isEmpty()) {
      refusal =
          "moves objects while mutators run, so it needs a load barrier; its own barriers are "
              + ownBarriers;
    } else if (protocol.newObjects() == Protocol.NewObjects.WHITE) {
      refusal =
          "allocates black, which is what bounds its marking, but a barrier asks for white objects";
    } else if (protocol.roots() == Protocol.Roots.PER_THREAD) {
      refusal = "scans all frames in one pause, but a barrier asks for one thread at a time";
    }
    if (refusal != null) {
      throw new BadInputException("collector " + context.name() + " " + refusal);
    }
    rescansFrames = protocol.roots() == Protocol.Roots.RESCAN;
    return barriers;
  }

  /** In a pause. */
  public void begin() {
    heap.buffers().retire();
    heap.allocateBlack(true);
    view.start(marker);
    pacer.markingStarted();
    context.roots().updateThreads(marker.leader());
  }

  /** Shades what the runtime holds strongly, and has the scope heal what it holds weakly. */
  public void markRoots() {
    selection.enrol();
    context.roots().forEachGlobalSlot(marker.leader()::traceSlot);
    context.roots().forEachWeakSlot(slot -> scope.load(context.objects(), slot));
  }

  public boolean mark(Slice slice) {
    view.takeShaded(marker::shade);
    boolean done = marker.drain(slice);
    pacer.progressed(marker.markedBytes());
    return done;
  }

  /** In a pause: ends the strong marking, unless too much of it is left. */
  public boolean tryEnd() {
    long before = marker.markedBytes();
    view.takeShaded(marker::shade);
    view.takeRegreyed(marker::rescan);
    if (rescansFrames) {
      context.roots().updateThreads(marker.leader());
    }
    // One byte more, so that a budget of 0 still drains what leads to nothing new.
    if (marker.markedBytes() - before > finalWork || !drainAlone(finalWork + 1)) {
      return false;
    }
    view.end();
    referents.setClearing(true);
    pacer.markingEnded(marker.markedBytes());
    heap.closeRegion();
    return true;
  }

  /**
   * A handshake must follow. Without it a mutator could read a referent before it is cleared, and
   * find it marked after a finalizer has revived it.
   */
  public void clearWeak() {
    marker.clearWeak();
  }

  public void reviveFinalizable() {
    marker.reviveFinalizable();
  }

  /**
   * No mutator can reach the revived objects until this has ended, so it needs no barrier. A
   * handshake must follow, after which no barrier holds a dead phantom referent.
   */
  public boolean markRevived(Slice slice) {
    boolean done = marker.drain(slice);
    if (done) {
      marker.clearPhantom();
    }
    return done;
  }

  /**
   * In the pause that starts the evacuation: every live object is marked, and no later one will be.
   */
  public void conclude() {
    marker.conclude();
    referents.setClearing(false);
    heap.allocateBlack(false);
  }

  public long markedBytes() {
    return marker.markedBytes();
  }

  /** In a pause, between cycles: the full collection. */
  public void compact() {
    heap.compact(compactor);
  }

  /** So little work is not worth waking a worker for. */
  private boolean drainAlone(long bytes) {
    return heap.gang.callLimitedTo(1, () -> marker.drain(new Slice(bytes, null)));
  }
}
