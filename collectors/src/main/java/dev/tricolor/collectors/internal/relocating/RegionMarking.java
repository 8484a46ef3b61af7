package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.barrier.Referents;
import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Pacer;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.RegionCompactor;
import dev.tricolor.gc.trace.ConcurrentMarking;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.SlotLoader;
import dev.tricolor.runtime.internal.barrier.Barriers;
import dev.tricolor.runtime.internal.object.ReferenceFields;
import dev.tricolor.runtime.internal.root.GlobalRoots;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;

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
              + " resumes");

  private final Machine machine;
  private final RelocatingHeap heap;
  private final Crew crew;
  private final RegionSelection census;
  private final Pacer pacer;
  private final SlotLoader loader;
  private final ConcurrentMarking view;
  private final DeadReferents referents;
  private final Marker marker;
  private final RegionCompactor compactor;
  private final long finalWork;
  private boolean rescansFrames;

  public RegionMarking(
      Machine machine,
      RelocatingHeap heap,
      Crew crew,
      RegionSelection census,
      Pacer pacer,
      SlotLoader loader) {
    this.machine = machine;
    this.heap = heap;
    this.crew = crew;
    this.census = census;
    this.pacer = pacer;
    this.loader = loader;
    this.view = ConcurrentMarking.reserve(machine, heap.marks());
    this.referents =
        new DeadReferents(
            machine.memory(),
            machine.arena().word("clearing flag"),
            view,
            new ReferenceFields(machine.objects()));
    this.marker = new Marker(machine, crew.gang(), heap.marks(), loader);
    this.compactor =
        new RegionCompactor(
            machine,
            heap.space(),
            crew.gang(),
            marker,
            CrossingMap.reserve(machine, heap.space().regionSize()));
    this.finalWork = machine.settings().get(FINAL_WORK, machine.scaled(64, 64, 32 << 10));
    if (crew.workers() == 1 && heap.separatesMarkWords()) {
      marker.ownMarkWords();
    }
  }

  /** Binds the barriers, and refuses those under which the collector cannot work. */
  public Barriers bindBarriers(Parts parts) {
    Barriers barriers =
        machine.bindBarriers(parts.offer(Marking.class, view).offer(Referents.class, referents));
    CollectorDesign design = machine.blueprint().design();
    Protocol protocol = barriers.protocol();
    String refusal = null;
    if (barriers.ofType(LoadBarrier.class).isEmpty()) {
      refusal =
          "moves objects while mutators run, so it needs a load barrier; its own barriers are "
              + String.join(",", design.defaultBarriers());
    } else if (protocol.newObjects() == Protocol.NewObjects.WHITE) {
      refusal =
          "allocates black, which is what bounds its marking, but a barrier asks for white objects";
    } else if (protocol.roots() == Protocol.Roots.PER_THREAD) {
      refusal = "scans all frames in one pause, but a barrier asks for one thread at a time";
    }
    if (refusal != null) {
      throw new BadInputException("collector " + design.name() + " " + refusal);
    }
    rescansFrames = protocol.roots() == Protocol.Roots.RESCAN;
    return barriers;
  }

  /** In a pause. */
  public void begin() {
    heap.buffers().retire();
    heap.allocateBlack(true);
    marker.begin(machine.heap().end());
    view.setActive(true);
    pacer.markingStarted();
    shadeFrames();
  }

  /** Shades what the runtime holds strongly, and has the loader heal what it holds weakly. */
  public void markRoots() {
    census.enrol();
    GlobalRoots globals = machine.globals();
    globals.strong().forEachSlot(marker.leader()::traceSlot);
    globals.weak().forEachSlot(loader::load);
    globals.finalizable().forEachSlot(loader::load);
  }

  public boolean mark(Slice slice) {
    view.takeShaded(marker);
    boolean done = marker.drain(crew.workers(), slice);
    pacer.progressed(marker.markedBytes());
    return done;
  }

  /** In a pause: ends the strong marking, unless too much of it is left. */
  public boolean tryEnd() {
    long before = marker.markedBytes();
    view.takeShaded(marker);
    view.takeRegreyed(marker);
    if (rescansFrames) {
      shadeFrames();
    }
    // One byte more, so that a budget of 0 still drains what leads to nothing new.
    if (marker.markedBytes() - before > finalWork
        || !marker.drain(1, new Slice(finalWork + 1, null))) {
      return false;
    }
    view.setActive(false);
    referents.setClearing(true);
    pacer.markingEnded(machine.world().id(), marker.markedBytes());
    heap.closeRegion();
    return true;
  }

  /**
   * A handshake must follow. Without it a mutator could read a referent before it is cleared, and
   * find it marked after a finalizer has revived it.
   */
  public void clearWeak() {
    marker.references().clearWeak();
  }

  public void reviveFinalizable() {
    marker.references().reviveFinalizable();
  }

  /**
   * No mutator can reach the revived objects until this has ended, so it needs no barrier. A
   * handshake must follow, after which no barrier holds a dead phantom referent.
   */
  public boolean markRevived(Slice slice) {
    boolean done = marker.drain(crew.workers(), slice);
    if (done) {
      marker.references().finish();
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
    heap.compact(compactor, crew.workers());
  }

  private void shadeFrames() {
    machine.roster().mutators().forEach(marker::shadeRoots);
  }
}
