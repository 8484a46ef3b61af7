package dev.tricolor.runtime.internal.world;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.event.GcEvent;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Racy;
import dev.tricolor.gc.World;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import dev.tricolor.runtime.internal.thread.Participant;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs pauses and handshakes, and reports them. */
public final class Pauses implements World {

  private final Machine machine;
  private final HeapThreads threads;
  private final Safepoints safepoints;
  private final Events events;
  private final List<PauseWatcher> watchers;
  private @Nullable Inspector inspector;
  private int collections;

  // The pause in progress.
  private boolean stopped;

  @Racy("a thread that does not hold the world's lock uses it only to number its figures")
  private Collection collection;

  private String name = "";
  private String cause = "";
  private @Nullable LongConsumer timed;

  Pauses(Machine machine) {
    this.machine = machine;
    this.threads = machine.threads();
    this.safepoints = machine.safepoints();
    this.events = machine.events();
    this.watchers = events.listeners(PauseWatcher.class);
    this.collection = events.collection(0);
  }

  public void inspectWith(Inspector inspector) {
    this.inspector = inspector;
  }

  @Override
  public boolean exclusively(GcThread caller, BooleanSupplier action) {
    return safepoints.exclusively((Participant) caller, action);
  }

  public Collection newCollection() {
    return events.collection(collections++);
  }

  @Override
  public Collection collection() {
    return collection;
  }

  @Override
  public String cause() {
    return cause;
  }

  @Override
  public boolean isStopped() {
    return stopped;
  }

  @Override
  public void collect(GcThread caller, String name, String cause, Runnable body) {
    exclusively(caller, () -> wholeCollection(name, cause, body, () -> true));
  }

  /** A whole collection in one pause, which grants the request before others can take the room. */
  boolean collectFor(PendingAllocation request, String name, String cause, Runnable body) {
    Collector collector = machine.collector();
    return wholeCollection(
        name,
        cause,
        body,
        () ->
            (!this.name.equals(Collection.FULL)
                    || machine.softReferences().isProgress(collector.usedBytes()))
                && collector.tryAllocate(request));
  }

  /** One pause of a concurrent cycle. */
  public void pause(Collection collection, String name, Runnable body) {
    pause(collection, name, "", body, () -> true, Runnable::run);
  }

  /**
   * The same, but a mutator may lead it. The caller still reports it, so that no mutator waits for
   * that.
   */
  public void shortPause(Collection collection, String name, Runnable body) {
    pause(collection, name, "", body, () -> true, safepoints::byDeputy);
  }

  @Override
  public void rename(String name, String cause) {
    this.name = name;
    this.cause = cause;
  }

  @Override
  public void whenReleased(LongConsumer policy) {
    timed = policy;
  }

  @Override
  public void phase(String name, Runnable body) {
    long start = threads.now();
    body.run();
    events.emit(new GcEvent.Phase(collection.id(), name, false, start, threads.now() - start));
  }

  @Override
  public void handshake(Consumer<GcThread> action) {
    for (MutatorThread mutator : safepoints.mutators()) {
      if (stopped) {
        action.accept(mutator.participant());
      } else {
        long[] span = new long[2];
        safepoints.handshake(
            mutator,
            () -> {
              span[0] = threads.now();
              action.accept(mutator.participant());
              machine.flush(mutator);
              span[1] = threads.now();
            });
        events.emit(new GcEvent.Stall("Handshake", span[0], span[1] - span[0]));
      }
    }
  }

  @Override
  public void stall(String reason, Runnable delay) {
    long start = threads.now();
    delay.run();
    events.emit(new GcEvent.Stall(reason, start, threads.now() - start));
  }

  @Override
  public boolean verifies() {
    return machine.options().verify();
  }

  /** Stops the world for a look at the heap. It is no collection, and is not reported. */
  public void observe(GcThread self, Runnable observer) {
    exclusively(
        self,
        () -> {
          stop();
          observer.run();
          release();
          return true;
        });
  }

  @Override
  public OptionalLong verify(String when, Invariant... invariants) {
    return verify(when, /* isFirst= */ false, List.of(invariants));
  }

  private OptionalLong verify(String when, boolean isFirst, List<Invariant> invariants) {
    if (inspector == null) {
      return OptionalLong.empty();
    }
    Inspector.Checkpoint now = new Inspector.Checkpoint(when, isFirst, collection.id(), name);
    return OptionalLong.of(inspector.inspect(now, invariants));
  }

  private boolean wholeCollection(String name, String cause, Runnable body, BooleanSupplier last) {
    boolean result = pause(newCollection(), name, cause, body, last, Runnable::run);
    events.emit(
        new GcEvent.Collected(
            collection.id(), this.name, this.cause, machine.collector().usedBytes()));
    return result;
  }

  /** The leader runs the part of the pause that is timed, on some thread. */
  private boolean pause(
      Collection collection,
      String name,
      String cause,
      Runnable body,
      BooleanSupplier last,
      Consumer<Runnable> leader) {
    this.collection = collection;
    rename(name, cause);
    watchers.forEach(PauseWatcher::beforePause);
    Stop stop = new Stop(body, last);
    leader.accept(stop);
    if (timed != null) {
      timed.accept(stop.nanos);
      timed = null;
    }
    events.emit(
        new GcEvent.Pause(
            collection.id(),
            this.name,
            this.cause,
            stop.start,
            stop.nanos,
            stop.toSafepoint,
            stop.before,
            stop.after,
            stop.capacity));
    return stop.result;
  }

  /** From the request to stop until release. */
  private final class Stop implements Runnable {
    private final Runnable body;
    private final BooleanSupplier last;
    private final List<Invariant> invariants =
        inspector == null ? List.of() : machine.barriers().invariants();
    long start;
    long toSafepoint;
    long nanos;
    long before;
    long after;
    long capacity;
    boolean result;

    Stop(Runnable body, BooleanSupplier last) {
      this.body = body;
      this.last = last;
    }

    @Override
    public void run() {
      Collector collector = machine.collector();
      start = threads.now();
      toSafepoint = stop() - start;
      before = collector.usedBytes();
      verify("at the start", /* isFirst= */ true, invariants);
      body.run();
      verify("at the end", /* isFirst= */ false, invariants);
      after = collector.usedBytes();
      result = last.getAsBoolean();
      capacity = collector.capacity(machine.heap().bytes());
      nanos = release() - start;
    }
  }

  /** Returns the time when the last thread stopped. */
  private long stop() {
    safepoints.stopOthers();
    long reached = threads.now();
    stopped = true;
    for (MutatorThread mutator : safepoints.mutators()) {
      mutator.retireBuffer();
      machine.flush(mutator);
    }
    machine.flush(machine.collectorContext());
    return reached;
  }

  /** Returns the time when the threads had been released. */
  private long release() {
    stopped = false;
    safepoints.releaseOthers();
    return threads.now();
  }
}
