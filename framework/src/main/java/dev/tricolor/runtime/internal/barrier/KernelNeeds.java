package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.WrittenPages;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import java.util.List;

/**
 * Finds out, with no heap, whether this machine's kernel has what some barriers need. It is for a
 * tool that opens its heaps much later, or in another JVM.
 */
public final class KernelNeeds {
  /** Large enough that a page in the middle is shared with nothing else. */
  private static final long SCRATCH_BYTES = 256 << 10;

  private KernelNeeds() {}

  /** Throws what a heap with these barriers would throw as it opens. */
  public static void require(List<NamedBarrier> barriers) {
    for (NamedBarrier barrier : barriers) {
      if (BarrierRecord.of(barrier).takes(WrittenPages.class)) {
        NativeMemory scratch = NativeMemory.allocate(SCRATCH_BYTES);
        Range middle = new Range(SCRATCH_BYTES / 2, SCRATCH_BYTES / 2 + Long.BYTES);
        try {
          new TrackedPages(scratch, middle).start(barrier.name());
        } finally {
          scratch.free();
        }
      }
    }
  }

  public static boolean areMet(List<NamedBarrier> barriers) {
    try {
      require(barriers);
      return true;
    } catch (BadInputException refused) {
      return false;
    }
  }
}
