package dev.tricolor.collectors.internal.relocating.zgc;

import dev.tricolor.collectors.internal.relocating.RelocatingHeap;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.schedule.Cycle;

/** Holds up one mutator, and no other, until a cycle frees room for its request. */
final class AllocationStall {
  /** How many fresh cycles a mutator sits through while others take all that they free. */
  private static final int MAX_CYCLES = 8;

  private final RelocatingHeap heap;
  private final Allocation request;

  /** Changed only between waits. */
  private int freeAtLastAttempt;

  private boolean granted;

  AllocationStall(RelocatingHeap heap, Allocation request) {
    this.heap = heap;
    this.request = request;
  }

  /** It gives up once a whole cycle that began after the call has left no room. A safepoint. */
  void sitThrough(Cycle cycle) {
    for (int round = 0; round < MAX_CYCLES; round++) {
      long taken = heap.regionsTaken();
      granted = attempt() || cycle.runFreshUntil(request.thread(), this::hasGained, this::attempt);
      if (granted || heap.regionsTaken() == taken) {
        return;
      }
    }
  }

  boolean isGranted() {
    return granted;
  }

  private boolean attempt() {
    freeAtLastAttempt = heap.space().freeRegions();
    return heap.tryAllocate(request);
  }

  private boolean hasGained() {
    return heap.space().freeRegions() > freeAtLastAttempt;
  }
}
