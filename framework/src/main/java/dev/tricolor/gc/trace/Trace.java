package dev.tricolor.gc.trace;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Threads;
import dev.tricolor.gc.World;
import dev.tricolor.gc.internal.deque.StealingDeque;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.runtime.internal.memory.AddressSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs tracers in parallel until no grey object is left: stealing, overflow and termination. */
final class Trace<T extends Tracer> {
  private static final Setting<Long> QUEUE =
      Setting.granule(
              "mark-stack-entries",
              1,
              1 << 24,
              "entries in a worker's private stack, and in its deque")
          .withSmallValues("1", "2", "4");
  private static final Setting<Integer> CHUNK =
      Setting.integer(
              "chunk-slots", 1, 1 << 20, "slots of a large object that are scanned as one task")
          .withSmallValues("1", "2", "3", "1024", "1024");

  private final Threads threads;
  private final World world;
  private final Gang gang;
  private final AddressSet overflow;
  private final Termination termination;
  private final List<T> tracers = new ArrayList<>();
  private boolean undisturbed;

  Trace(Context context, Gang gang, String name, Function<Tracer.Kit, T> factory) {
    Arena arena = context.arena();
    int entries = Math.toIntExact(context.settings().get(QUEUE, context.scaled(256, 2, 8192)));
    long chunkBytes = (long) context.settings().get(CHUNK, 512) * context.objects().width();
    this.threads = context.threads();
    this.world = context.world();
    this.gang = gang;
    this.overflow = AddressSet.reserve(arena, name + " overflow", 3);
    this.termination = new Termination(arena, threads, name, this::isWorkVisible);
    for (int i = 0; i < gang.size(); i++) {
      WorkQueue queue =
          new WorkQueue(
              threads, StealingDeque.reserve(arena, name + " deque " + i, entries), overflow);
      tracers.add(factory.apply(new Tracer.Kit(queue, new Discovered(context), chunkBytes)));
    }
  }

  List<T> tracers() {
    return tracers;
  }

  /** See {@link Marker#ownMarkWords}. */
  void assumeUndisturbed() {
    undisturbed = true;
  }

  /** The tracer for work that one thread does between runs. */
  T leader() {
    return prepare(tracers.get(0), 1);
  }

  /** Every worker that takes part first runs the seed, which must claim its share of the roots. */
  void complete(Consumer<? super T> seed) {
    runGang(0, Slice.UNLIMITED, seed);
    run(Slice.UNLIMITED);
  }

  /** Runs the seed as {@link #complete} does, and leaves what it finds queued. */
  void seed(Consumer<? super T> seed) {
    runGang(0, new Slice(0, null), seed);
  }

  /** Traces from what is queued. False if the slice ended first. */
  boolean run(Slice slice) {
    // A private stack is out of a thief's reach, so one that holds work goes to the leader.
    for (int first = firstWithWork(); first >= 0; first = firstWithWork()) {
      runGang(first, slice, tracer -> {});
      if (!slice.equals(Slice.UNLIMITED)) {
        return firstWithWork() < 0;
      }
    }
    return true;
  }

  /** Forgets all grey objects. */
  void abandon() {
    for (T tracer : tracers) {
      while (!tracer.queue.isEmpty()) {
        tracer.queue.pop();
      }
    }
    overflow.drain(object -> {});
  }

  long work() {
    long bytes = 0;
    for (T tracer : tracers) {
      bytes += tracer.work;
    }
    return bytes;
  }

  private T prepare(T tracer, int workers) {
    tracer.queue.setSharing(workers > 1);
    tracer.watched = workers == 1 && undisturbed && !world.isStopped();
    tracer.alone = tracer.watched || (workers == 1 && world.isStopped());
    return tracer;
  }

  private void runGang(int first, Slice slice, Consumer<? super T> seed) {
    int workers = gang.workers();
    termination.reset();
    gang.run(
        worker -> {
          if (worker == 0 || termination.tryActivate()) {
            T tracer = prepare(tracers.get((first + worker) % tracers.size()), workers);
            seed.accept(tracer);
            // A tracer's count of work runs on from one slice to the next.
            long end = Math.min(slice.bytes(), Long.MAX_VALUE - tracer.work) + tracer.work;
            work(tracer, new Slice(end, slice.driver()));
          }
        });
  }

  private void work(T tracer, Slice slice) {
    while (tracer.drain(slice)) {
      if (!steal(tracer) && !takeOverflow(tracer, slice) && termination.offer()) {
        return;
      }
    }
    termination.stop();
  }

  private boolean steal(T thief) {
    int count = tracers.size();
    int start = count > 2 ? threads.random() >>> 2 : 0;
    for (int i = 0; i < count; i++) {
      WorkQueue victim = tracers.get((start + i) % count).queue;
      long task = victim == thief.queue || victim.deque().isEmpty() ? 0 : victim.deque().steal();
      if (task != 0) {
        return thief.queue.tryPush(task);
      }
    }
    return false;
  }

  private boolean takeOverflow(T tracer, Slice slice) {
    return overflow.isPending()
        && overflow.drainUntil(
            () -> slice.isOver(tracer.work),
            object -> {
              tracer.queue.push(object);
              tracer.drain(slice);
            });
  }

  private boolean isWorkVisible() {
    for (int i = 0; i < tracers.size(); i++) {
      if (!tracers.get(i).queue.deque().isEmpty()) {
        return true;
      }
    }
    return overflow.isPending();
  }

  private int firstWithWork() {
    for (int i = 0; i < tracers.size(); i++) {
      if (tracers.get(i).hasGrey()) {
        return i;
      }
    }
    return overflow.isPending() ? 0 : -1;
  }
}
