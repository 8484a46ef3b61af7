package dev.tricolor.collectors.internal.relocating.zgc;

import dev.tricolor.collectors.internal.relocating.RelocatingHeap;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Machine;

/** Holds up one mutator, and no other, until a cycle frees room for its request. */
final class AllocationStall {
  /** How many fresh cycles a mutator sits through while others take all that they free. */
  private static final int MAX_CYCLES = 8;

  private final RelocatingHeap heap;
  private final Allocation request;

  /** Changed only between waits. */
  private int freeAtLastAttempt;

  private AllocationStall(RelocatingHeap heap, Allocation request) {
    this.heap = heap;
    this.request = request;
  }

  /** False if a whole cycle that began after the call left no room. A safepoint. */
  static boolean await(Machine machine, RelocatingHeap heap, Cycle cycle, Allocation request) {
    long start = machine.threads().now();
    boolean granted = new AllocationStall(heap, request).sitThrough(cycle);
    machine.events().stall("Allocation Stall", start);
    return granted;
  }

  private boolean sitThrough(Cycle cycle) {
    for (int round = 0; round < MAX_CYCLES; round++) {
      long taken = heap.regionsTaken();
      if (attempt()
          || cycle.runFreshUntil(request.thread().participant(), this::hasGained, this::attempt)) {
        return true;
      }
      if (heap.regionsTaken() == taken) {
        break;
      }
    }
    return false;
  }

  private boolean attempt() {
    freeAtLastAttempt = heap.space().freeRegions();
    return heap.tryAllocate(request);
  }

  private boolean hasGained() {
    return heap.space().freeRegions() > freeAtLastAttempt;
  }
}
