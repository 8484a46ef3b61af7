package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Barriers;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.DeferredUpdate;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Roots;
import dev.tricolor.gc.schedule.Pacer;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.space.RegionCompactor;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Scope;

/** The marking of a heap with one generation, with its pacing, and that heap's full collection. */
public final class WholeMarking {
  private final Context context;
  private final RelocatingHeap heap;
  private final Generation generation;
  private final Pacer pacer;
  private final Scope scope;
  private final RegionMarking marking;
  private final Marker marker;
  private final RegionCompactor compactor;
  private final DeferredUpdate shading;
  private boolean rescansFrames;

  public WholeMarking(RelocatingHeap heap, Generation generation, Pacer pacer, Scope scope) {
    this.context = heap.context;
    this.heap = heap;
    this.generation = generation;
    this.pacer = pacer;
    this.scope = scope;
    this.marking = new RegionMarking(generation, scope);
    this.marker = marking.marker();
    this.compactor = heap.newCompactor(generation.gang(), marker);
    this.shading =
        (mutator, root) -> {
          marking.part().shade(mutator, root);
          return root;
        };
  }

  /** What it shares with the marking of one generation among two. */
  public RegionMarking regions() {
    return marking;
  }

  /** Binds the barriers, and refuses those under which the collector cannot work. */
  public Barriers bindBarriers(Parts parts, String ownBarriers) {
    Barriers barriers = context.bindBarriers(parts.offer(Marking.class, marking.part()));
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
      refusal =
          "takes a snapshot of all frames in one pause, but a barrier asks for one thread at a time";
    }
    if (refusal != null) {
      throw new BadInputException("collector " + context.name() + " " + refusal);
    }
    rescansFrames = protocol.roots() == Protocol.Roots.RESCAN;
    return barriers;
  }

  /** In a pause. */
  public void begin() {
    generation.buffers().retire();
    heap.closeRegion();
    marking.begin();
    pacer.markingStarted();
    context.roots().deferThreads(shading);
  }

  /** Shades the frames and what the runtime holds strongly, and heals what it holds weakly. */
  public Step rootStep(String name) {
    Roots roots = context.roots();
    return Step.concurrently(
        Step.Kind.OTHER,
        name,
        () -> {
          roots.forEachGlobalSlot(marker.leader()::traceSlot);
          roots.forEachWeakSlot(slot -> scope.load(context.objects(), slot));
        },
        slice -> roots.updateDeferred(marker.leader(), slice::isOver));
  }

  public boolean mark(Slice slice) {
    boolean done = marking.mark(slice);
    pacer.progressed(marking.markedBytes());
    return done;
  }

  /** In a pause: ends the strong marking, unless too much of it is left. */
  public boolean tryEnd() {
    if (rescansFrames) {
      context.roots().updateThreads(marker.leader());
    }
    boolean ended = marking.tryEnd();
    if (ended) {
      pacer.markingEnded(marking.markedBytes());
    }
    return ended;
  }

  /** In a pause, between cycles: the full collection. */
  public void compact() {
    generation.buffers().retire();
    heap.compact(compactor, generation.births());
    generation.buffers().keepReserve();
  }
}
