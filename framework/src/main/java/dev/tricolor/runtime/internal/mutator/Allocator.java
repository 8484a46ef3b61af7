package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.World;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.root.GlobalRoots;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.PendingAllocation;
import dev.tricolor.runtime.internal.world.Surveyor;
import dev.tricolor.support.internal.text.Sizes;
import java.util.List;

/** The allocation slow path: poll, refill, collect, give up soft references, and at last fail. */
final class Allocator {
  private static final long FINALIZER_WAIT_NANOS = 1_000_000_000;
  private static final int FINALIZER_WAITS = 3;

  private final Machine machine;
  private final World world;
  private final List<Surveyor> surveyors;

  Allocator(Machine machine) {
    this.machine = machine;
    this.world = machine.world();
    this.surveyors = machine.events().listeners(Surveyor.class);
  }

  /** An object with its header and length, not yet seen by any hook. */
  long allocate(MutatorThread thread, ObjectType type, int length) {
    Collector collector = machine.collector();
    PendingAllocation request = thread.allocation();
    machine.threads().checkAlive();
    if (!machine.types().owns(type)) {
      throw new IllegalArgumentException("type " + type + " belongs to another heap");
    }
    request.request(type, length);
    thread.participant().poll();
    for (int i = 0; i < surveyors.size(); i++) {
      surveyors.get(i).beforeAllocation(machine, thread);
    }
    if (!request.tryBuffer()) {
      collector.beforeAllocation(request);
      if (!collector.tryAllocate(request)) {
        collectFor(request);
      }
    }
    return request.object();
  }

  /**
   * For {@code collect-every}. A young collection moves what is rooted and a full one frees what is
   * not. A filler of changing size then keeps the next object off the address of the last, where a
   * reference that was not rooted would pass for it.
   */
  void collectToExpose(MutatorThread thread, long round) {
    Collect kind = round % 2 == 1 ? Collect.YOUNG : Collect.FULL;
    machine.collector().collect(thread.participant(), kind, "Collect Every");
    thread.allocation().request(machine.types().filler(), (int) (round % 7));
    machine.collector().tryAllocate(thread.allocation());
  }

  private void collectFor(PendingAllocation request) {
    if (request.bytes() > machine.heap().bytes()) {
      throw exhausted("an object of " + request.bytes() + " bytes is larger than the heap");
    }
    Participant self = request.thread();
    GlobalRoots globals = machine.globals();
    int finalizerWaits = 0;
    long finalized = globals.finalizersEnded();
    for (int attempt = 0; !findRoom(request); ) {
      int tightening = attempt;
      // The finalizers that the collection found may all have ended by now.
      boolean mayFreeMore = globals.areFinalizersDue() || globals.finalizersEnded() != finalized;
      if (mayFreeMore && finalizerWaits++ < FINALIZER_WAITS) {
        // Timed, since a finalizer may need a monitor that this thread holds, or may be this
        // thread.
        self.awaitSafely(() -> !globals.areFinalizersDue(), FINALIZER_WAIT_NANOS);
        finalized = globals.finalizersEnded();
      } else if (world.exclusively(self, () -> machine.softReferences().tighten(tightening))) {
        attempt++;
      } else {
        throw exhausted(
            world.exclusively(self, machine.softReferences()::takeFutility)
                ? "collections keep freeing less than min-free-percent of it"
                : "no room for an object of " + request.bytes() + " bytes");
      }
    }
  }

  private boolean findRoom(PendingAllocation request) {
    Collector collector = machine.collector();
    // Another thread may have collected while this one waited for the lock.
    return collector.awaitRoom(request)
        || world.exclusively(
            request.thread(), () -> collector.tryAllocate(request) || collector.makeRoom(request));
  }

  private HeapExhaustedException exhausted(String why) {
    return new HeapExhaustedException(
        "the heap of " + Sizes.format(machine.heap().bytes()) + " is exhausted: " + why);
  }
}
