package dev.tricolor.gc.trace;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.gc.Template;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Roots;
import java.lang.invoke.MethodHandles;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** Marks by parallel tracing with work stealing, in a pause or in slices beside the mutators. */
public final class Marker {
  private final Machine machine;
  private final Marks marks;
  private final MarkWiring.Scope scope = new MarkWiring.Scope();
  private final Trace<Tracer> trace;
  private final ReferenceProcessor references;
  private final Roots roots;

  public Marker(Machine machine, Gang gang, Marks marks) {
    this(machine, gang, marks, new SlotLoader.Plain(machine.objects()));
  }

  public Marker(Machine machine, Gang gang, Marks marks, SlotLoader loader) {
    Template<Tracer> workers =
        new Template<>(
            MethodHandles.lookup(),
            Tracer.class,
            MarkWorker.class,
            new MarkWiring(machine.objects(), loader, marks, scope),
            machine.blueprint().specialize());
    this.machine = machine;
    this.marks = marks;
    this.trace = new Trace<>(machine, gang, "marker", workers::create);
    this.references = new ReferenceProcessor(machine, trace);
    this.roots = new Roots(machine);
  }

  /** For a marker that was given a bitmap. */
  public MarkBits marks() {
    return (MarkBits) marks;
  }

  /**
   * Promises that beside the mutators only one worker marks, and that nobody else then writes to a
   * word of marks in which an object is white. That worker needs no atomics.
   */
  public void ownMarkWords() {
    trace.assumeUndisturbed();
  }

  /** In a pause, with the marks clear: begins a marking of the objects below an address. */
  public void begin(long limit) {
    scope.limit = limit;
    for (Tracer tracer : trace.tracers()) {
      tracer.work = 0;
      tracer.discovered.oldestSoft = Long.MAX_VALUE;
      tracer.discovered.newestSoft = 0;
    }
  }

  /** A whole marking of the whole heap, in one pause. */
  public void markHeap(int workers) {
    begin(machine.heap().end());
    traceRoots(workers);
    finish(workers);
  }

  /**
   * Makes a white object grey. Like the next three, it is for the thread that drives the marking.
   */
  public void shade(long reference) {
    trace.leader().applyAsLong(reference);
  }

  /** Makes a marked object grey again. */
  public void rescan(long object) {
    if (marks.isMarked(object)) {
      trace.leader().queue.push(object);
    } else {
      shade(object);
    }
  }

  public void shadeRoots(MutatorThread mutator) {
    mutator.updateRoots(trace.leader());
  }

  public void shadeGlobalRoots() {
    machine.globals().strong().update(trace.leader());
  }

  /** In a pause. */
  public void shadeRoots() {
    roots.updateAll(trace.leader());
  }

  /** In a pause: marks all that the roots and the grey objects reach. */
  public void traceRoots(int workers) {
    roots.prepare();
    trace.complete(workers, roots::updateClaimed);
  }

  /** In a pause: the same from further roots, of which each worker claims a share. */
  public void traceFrom(int workers, Consumer<Tracer> seed) {
    trace.complete(workers, seed);
  }

  /** In a pause: as {@link #traceFrom}, but what the workers find stays grey. */
  public void shadeFrom(int workers, Consumer<Tracer> seed) {
    trace.seed(workers, seed);
  }

  /** The driver's own tracer, for shading many slots within one slice or pause. */
  public Tracer leader() {
    return trace.leader();
  }

  /** Blackens grey objects. False if the slice ended before they did. */
  public boolean drain(int workers, Slice slice) {
    return trace.run(workers, slice);
  }

  /**
   * In a pause: completes the marking, and clears or revives what is held less than strongly.
   *
   * @return in a verifying heap, the bytes that are reachable
   */
  public OptionalLong finish(int workers) {
    OptionalLong reachable = finishPart(workers);
    reportSoft(markedBytes());
    return reachable;
  }

  /** After a marking that met every soft reference: sets which of them the next one gives up. */
  public void reportSoft(long liveBytes) {
    references.reportSoft(liveBytes);
  }

  /** As {@link #finish}, for a marking that began with part of the heap marked. */
  public OptionalLong finishPart(int workers) {
    trace.run(workers, Slice.UNLIMITED);
    references.process(workers);
    return verify();
  }

  /** For a collector that runs the steps of {@link #finish} itself, beside the mutators. */
  public ReferenceProcessor references() {
    return references;
  }

  /** In a pause: the end of {@link #finish}, once the references have been processed. */
  public OptionalLong conclude() {
    reportSoft(markedBytes());
    return verify();
  }

  private OptionalLong verify() {
    return machine
        .world()
        .verify(
            "when marking ended",
            new Invariant() {
              @Override
              public Optional<String> checkObject(long object) {
                return object < scope.limit && !marks.isMarked(object)
                    ? Optional.of("is reachable but not marked")
                    : Optional.empty();
              }
            });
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
}
