package dev.tricolor.collectors.internal.relocating.zgc;

import dev.tricolor.collectors.internal.relocating.RelocatingHeap;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.schedule.Cycle;
import java.util.List;

/** Holds up one mutator, and no other, until a cycle frees room for its request. */
public final class AllocationStall {
  /** How many fresh cycles a mutator sits through while others take all that they free. */
  private static final int MAX_CYCLES = 8;

  private final RelocatingHeap heap;
  private final Allocation request;

  /** Changed only between waits. */
  private int freeAtLastAttempt;

  private boolean granted;

  private AllocationStall(RelocatingHeap heap, Allocation request) {
    this.heap = heap;
    this.request = request;
  }

  /**
   * True if the request was granted. It gives up once each of the cycles, in order, has begun after
   * the call and left no room. A safepoint.
   */
  public static boolean await(
      Context context, RelocatingHeap heap, Allocation request, List<Cycle> cycles) {
    AllocationStall stall = new AllocationStall(heap, request);
    context.world().stall("Allocation Stall", () -> stall.sitThrough(cycles));
    return stall.granted;
  }

  private void sitThrough(List<Cycle> cycles) {
    for (int round = 0; round < MAX_CYCLES; round++) {
      long taken = heap.regionsTaken();
      for (Cycle cycle : cycles) {
        granted =
            granted
                || attempt()
                || cycle.runFreshUntil(request.thread(), this::hasGained, this::attempt);
      }
      if (granted || heap.regionsTaken() == taken) {
        return;
      }
    }
  }

  private boolean attempt() {
    freeAtLastAttempt = heap.space().freeRegions();
    return heap.tryAllocate(request);
  }

  private boolean hasGained() {
    return heap.space().freeRegions() > freeAtLastAttempt;
  }
}
