package dev.tricolor.runtime.internal.world;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.event.GcEvent;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.thread.Threads;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Stops and starts the mutators, and reports it. Everything here runs inside {@link #exclusively}.
 * Every pause retires the allocation buffers and flushes the barriers before its body runs.
 */
public final class World {
  public static final String YOUNG = "Young";
  public static final String FULL = "Full";

  private final Machine machine;
  private final Threads threads;
  private final Safepoints roster;
  private final Events events;
  private @Nullable Inspector inspector;
  private int collections;

  // The pause in progress.
  private boolean stopped;
  private int id;
  private String name = "";
  private String cause = "";
  private @Nullable LongConsumer timed;

  World(Machine machine) {
    this.machine = machine;
    this.threads = machine.threads();
    this.roster = machine.roster();
    this.events = machine.events();
  }

  public void inspectWith(Inspector inspector) {
    this.inspector = inspector;
  }

  /** See {@link Safepoints#exclusively}. */
  public boolean exclusively(Participant self, BooleanSupplier action) {
    return roster.exclusively(self, action);
  }

  /** The number of a new collection. */
  public int nextId() {
    return collections++;
  }

  /** The number of the collection that this pause belongs to. */
  public int id() {
    return id;
  }

  /** Why this pause happens. */
  public String cause() {
    return cause;
  }

  /** Collector threads may ask at any time: it changes only while they are stopped or leading. */
  public boolean isStopped() {
    return stopped;
  }

  /** A whole collection in one pause, for a caller that asked for it. */
  public void collect(MutatorThread caller, String name, String cause, Runnable body) {
    exclusively(caller.participant(), () -> collection(name, cause, body, () -> true));
  }

  /** A whole collection in one pause, which grants the request before others can take the room. */
  public boolean collectFor(Allocation request, String name, String cause, Runnable body) {
    Collector collector = machine.collector();
    return collection(
        name,
        cause,
        body,
        () ->
            (!this.name.equals(FULL) || machine.pressure().isProgress(collector.usedBytes()))
                && collector.tryAllocate(request));
  }

  /** One pause of a concurrent cycle. */
  public void pause(int id, String name, Runnable body) {
    pause(id, name, "", body, () -> true);
  }

  /** The pause has turned into something else, such as a full collection. */
  public void rename(String name, String cause) {
    this.name = name;
    this.cause = cause;
  }

  /** Hands the length of the pause in progress to a policy, before any other pause begins. */
  public void whenReleased(LongConsumer policy) {
    timed = policy;
  }

  /** Times a part of the pause. */
  public void phase(String name, Runnable body) {
    long start = threads.now();
    body.run();
    events.emit(new GcEvent.Phase(id, name, false, start, threads.now() - start));
  }

  /** Stops the mutators one at a time; the action runs on behalf of each, which is then flushed. */
  public void handshake(Consumer<MutatorThread> action) {
    for (MutatorThread mutator : roster.mutators()) {
      if (stopped) {
        action.accept(mutator);
      } else {
        long start = threads.now();
        roster.whileHeld(mutator, action.andThen(machine::flush));
        events.stall("Handshake", start);
      }
    }
  }

  /** Stops the world for a look at the heap. It is no collection, and is not reported. */
  public void observe(Participant self, Runnable observer) {
    exclusively(
        self,
        () -> {
          stop();
          observer.run();
          release();
          return true;
        });
  }

  /** In a verifying heap, checks the invariants now and returns the bytes that are reachable. */
  public OptionalLong verify(String when, Invariant... invariants) {
    return verify(when, List.of(invariants));
  }

  private OptionalLong verify(String when, List<Invariant> invariants) {
    return inspector == null
        ? OptionalLong.empty()
        : OptionalLong.of(inspector.inspect(when + " of GC(" + id + ") Pause " + name, invariants));
  }

  private boolean collection(String name, String cause, Runnable body, BooleanSupplier last) {
    boolean result = pause(nextId(), name, cause, body, last);
    events.emit(new GcEvent.Collected(id, this.name, this.cause, machine.collector().usedBytes()));
    return result;
  }

  private boolean pause(int id, String name, String cause, Runnable body, BooleanSupplier last) {
    Collector collector = machine.collector();
    List<Invariant> invariants = inspector == null ? List.of() : machine.barriers().invariants();
    this.id = id;
    rename(name, cause);
    events.beforePause();
    long start = threads.now();
    long toSafepoint = stop() - start;
    long before = collector.usedBytes();
    verify("at the start", invariants);
    body.run();
    verify("at the end", invariants);
    long after = collector.usedBytes();
    boolean result = last.getAsBoolean();
    long capacity = collector.capacity(machine.heap().bytes());
    long nanos = release() - start;
    if (timed != null) {
      timed.accept(nanos);
      timed = null;
    }
    events.emit(
        new GcEvent.Pause(
            id, this.name, this.cause, start, nanos, toSafepoint, before, after, capacity));
    return result;
  }

  /** Returns the time when the last thread stopped. */
  private long stop() {
    roster.stopOthers();
    long reached = threads.now();
    stopped = true;
    for (MutatorThread mutator : roster.mutators()) {
      mutator.retireBuffer();
      machine.flush(mutator);
    }
    machine.flush(machine.collectorContext());
    return reached;
  }

  /** Returns the time when the threads had been released. */
  private long release() {
    stopped = false;
    roster.releaseOthers();
    return threads.now();
  }
}
