package dev.tricolor.gc.trace;

import dev.tricolor.barrier.MarkingBarrier;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Template;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.RootSet;
import dev.tricolor.runtime.internal.world.Tracing;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * Marks by parallel tracing with work stealing, in a pause or in slices beside the mutators. One
 * thread at a time drives it: the leader of the pause, or the runner of the cycle's step.
 */
public final class Marker {
  private static final String ENDED = "when marking ended";

  private final World world;
  private final RootSet roots;
  private final MarkWiring wiring;
  private final Trace<Tracer> trace;
  private final ReferenceProcessor references;

  /** A marker of the whole heap. */
  public Marker(Context context, Gang gang, Marks marks) {
    this(context, gang, marks, Scope.ALL);
  }

  /** A marker of what a scope covers. */
  public Marker(Context context, Gang gang, Marks marks, Scope scope) {
    this.world = context.world();
    this.roots = Machine.of(context).roots();
    boolean reportsVisits =
        Machine.of(context).setup().barriers().stream()
            .anyMatch(barrier -> MarkingBarrier.class.isAssignableFrom(barrier.type()));
    this.wiring =
        new MarkWiring(context.objects(), marks, scope, reportsVisits, new MarkWiring.Mode());
    Template<Tracer> workers =
        new Template<>(context, MethodHandles.lookup(), Tracer.class, MarkWorker.class, wiring);
    this.trace = new Trace<>(context, gang, "marker", workers::create);
    Machine.of(context).register(new Tracing(/* evacuates= */ false, gang.size()));
    this.references = new ReferenceProcessor(context, trace);
  }

  /** The marks of a marker that was given a bitmap. */
  public MarkBits marks() {
    return (MarkBits) wiring.marks();
  }

  /**
   * Promises that beside the mutators only one worker marks, and that nobody else then writes to a
   * word of marks in which an object is white. That worker needs no atomics.
   */
  public void ownMarkWords() {
    trace.assumeUndisturbed();
  }

  /** In a pause, with the marks clear: a whole marking of the whole heap, whatever the scope. */
  public void markHeap() {
    begin();
    wiring.mode().ignoresScope = true;
    traceRoots(tracer -> {});
    finish();
  }

  /** In a pause: begins a marking. An object that is marked already is not traced. */
  public void begin() {
    wiring.mode().ignoresScope = false;
    for (Tracer tracer : trace.tracers()) {
      tracer.work = 0;
      tracer.discovered.oldestSoft = Long.MAX_VALUE;
      tracer.discovered.newestSoft = 0;
    }
  }

  /** Makes a white object grey. */
  public void shade(long reference) {
    trace.leader().applyAsLong(reference);
  }

  /** Makes an object grey, even if it is marked. */
  public void rescan(long object) {
    if (wiring.marks().isMarked(object)) {
      trace.leader().queue.push(object);
    } else {
      shade(object);
    }
  }

  /** The driver's own tracer, for shading many roots or slots within one slice or pause. */
  public Tracer leader() {
    return trace.leader();
  }

  /** In a pause: shades the strong roots, and wakes no worker. */
  public void shadeRoots() {
    roots.updateStrong(trace.leader());
  }

  /** In a pause: the workers shade the strong roots, and each runs {@code more} to claim others. */
  public void shadeRoots(Consumer<Tracer> more) {
    trace.seed(seeding(more));
  }

  /** The same, and then they mark all that the grey objects reach. */
  public void traceRoots(Consumer<Tracer> more) {
    trace.complete(seeding(more));
  }

  /** In a pause: each worker runs {@code shading}, which claims its share of some slots. */
  public void shadeInParallel(Consumer<Tracer> shading) {
    trace.seed(shading);
  }

  /** Blackens grey objects. False if the slice ended before they did. */
  public boolean drain(Slice slice) {
    return trace.run(slice);
  }

  /**
   * In a pause: completes the marking, and clears or revives what is held less than strongly.
   *
   * @return in a verifying heap, the bytes that are reachable
   */
  public OptionalLong finish() {
    OptionalLong reachable = finishPart();
    reportSoft(markedBytes());
    return reachable;
  }

  /** As {@link #finish}, for a marking that began with part of the heap marked. */
  public OptionalLong finishPart() {
    trace.run(Slice.UNLIMITED);
    references.process();
    return world.verify(ENDED, wiring);
  }

  /** After a marking that met every soft reference: sets which of them the next one gives up. */
  public void reportSoft(long liveBytes) {
    references.reportSoft(liveBytes);
  }

  /**
   * The first of four steps that do the work of {@link #finish} beside the mutators, once nothing
   * is grey: clears the weak references to unmarked objects. Until the last step, a weak load of an
   * unmarked object must give null. A handshake must follow this one.
   */
  public void clearWeak() {
    references.clearWeak();
  }

  /** The second step: shades the unmarked objects that have finalizers. Drain the marker next. */
  public void reviveFinalizable() {
    references.reviveFinalizable();
  }

  /** The third step: clears phantom references, and hands the revived to the finalizer. */
  public void clearPhantom() {
    references.finish();
  }

  /** The last step, in a pause. It returns what {@link #finish} does. */
  public OptionalLong conclude() {
    reportSoft(markedBytes());
    return world.verify(ENDED, wiring);
  }

  /** In a pause: gives up a marking, before anything moves. The caller clears the marks. */
  public void abandon() {
    trace.abandon();
    references.abandon();
  }

  /** What the workers have marked since {@link #begin}. For the driver, between slices. */
  public long markedBytes() {
    return trace.work();
  }

  /** In a pause: sets the barriers that hear of each visit. */
  void reportVisitsTo(List<MarkingBarrier> barriers) {
    wiring.mode().barriers = barriers.toArray(MarkingBarrier[]::new);
  }

  private Consumer<Tracer> seeding(Consumer<Tracer> more) {
    roots.prepare();
    return tracer -> {
      roots.updateClaimed(tracer);
      more.accept(tracer);
    };
  }
}
